package io.athanor.benchmarks;

import io.agroal.api.AgroalDataSource;
import io.agroal.api.configuration.supplier.AgroalDataSourceConfigurationSupplier;
import java.sql.SQLException;
import java.util.List;

/** Where a run takes place. H2 and Derby are in memory, where the provider's own cost shows most. */
public enum Database {
    H2,
    DERBY,
    POSTGRESQL;

    /** Names another PostgreSQL server, user and password included. */
    static final String POSTGRESQL_URL = "athanor.benchmark.postgresql.url";

    private static final String SCHEMA =
            "athanor_benchmark_" + ProcessHandle.current().pid();

    /** The same pool for every contender. */
    AgroalDataSource pool() throws SQLException {
        return AgroalDataSource.from(new AgroalDataSourceConfigurationSupplier()
                .connectionPoolConfiguration(
                        pool -> pool.maxSize(16).connectionFactoryConfiguration(factory -> factory.jdbcUrl(url()))));
    }

    String url() {
        String server = System.getProperty(POSTGRESQL_URL, "jdbc:postgresql://127.0.0.1:5432/test?user=root");
        return switch (this) {
            // EclipseLink needs the legacy mode.
            case H2 -> "jdbc:h2:mem:benchmark;MODE=LEGACY";
            case DERBY -> "jdbc:derby:memory:benchmark;create=true";
            case POSTGRESQL -> server + (server.contains("?") ? "&" : "?") + "currentSchema=" + SCHEMA;
        };
    }

    List<String> beforeTables() {
        return this == POSTGRESQL ? List.of("create schema " + SCHEMA) : List.of();
    }

    /** Without statistics, PostgreSQL's plans would change whenever its own analysis came round. */
    List<String> afterFilling(List<String> tables) {
        return this == POSTGRESQL ? List.of("vacuum analyze " + String.join(", ", tables)) : List.of();
    }

    List<String> afterRun() {
        return this == POSTGRESQL ? List.of("drop schema " + SCHEMA + " cascade") : List.of();
    }

    /** The tables must come before those that they refer to. */
    List<String> emptying(List<String> tables) {
        return this == POSTGRESQL
                ? List.of("truncate " + String.join(", ", tables))
                : tables.stream().map(table -> "delete from " + table).toList();
    }

    String nextValue(String sequence) {
        return this == POSTGRESQL ? "select nextval('" + sequence + "')" : "values next value for " + sequence;
    }

    boolean returnsKeysOfABatch() {
        return this != DERBY;
    }
}
