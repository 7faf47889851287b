package io.athanor.benchmarks;

import io.agroal.api.AgroalDataSource;
import io.athanor.Session;
import io.athanor.query.Select;
import jakarta.persistence.Entity;
import jakarta.persistence.EntityManagerFactory;
import jakarta.persistence.Id;
import jakarta.persistence.PersistenceConfiguration;
import java.sql.Connection;
import java.sql.PreparedStatement;
import java.sql.SQLException;
import java.sql.Statement;
import java.util.Iterator;
import java.util.List;
import java.util.Locale;
import java.util.stream.LongStream;
import java.util.stream.Stream;
import javax.sql.DataSource;

/**
 * Writes a million rows to PostgreSQL with {@code insertAll} and with batched JDBC, and streams ten million back.
 * {@code benchmarks/run bulk} gives it a heap of 64 MB, in which it ends only if neither keeps its entities.
 */
public final class Bulk {
    private static final int WRITTEN = 1_000_000;
    private static final int STREAMED = 10_000_000;
    private static final int ROUNDS = 3;

    @Entity(name = "Sample")
    static class Sample {
        @Id
        long id;

        String sensor;
        double level;

        static Sample number(long id) {
            Sample sample = new Sample();
            sample.id = id;
            sample.sensor = "sensor " + id % 100;
            sample.level = id / 8.0;
            return sample;
        }
    }

    private interface Step {
        void run() throws SQLException;
    }

    private final DataSource pool;

    private Bulk(DataSource pool) {
        this.pool = pool;
    }

    public static void main(String[] arguments) throws SQLException {
        try (AgroalDataSource pool = Database.POSTGRESQL.pool()) {
            Bulk bulk = new Bulk(pool);
            bulk.execute(Database.POSTGRESQL.beforeTables());
            try (EntityManagerFactory factory = new PersistenceConfiguration("bulk")
                    .provider("io.athanor.AthanorPersistenceProvider")
                    .managedClass(Sample.class)
                    .property("jakarta.persistence.nonJtaDataSource", pool)
                    .property(PersistenceConfiguration.SCHEMAGEN_DATABASE_ACTION, "create")
                    .createEntityManagerFactory()) {
                bulk.write(factory);
                bulk.stream(factory);
            } finally {
                bulk.execute(Database.POSTGRESQL.afterRun());
            }
        }
    }

    private static Stream<Sample> samples() {
        return LongStream.range(0, WRITTEN).mapToObj(Sample::number);
    }

    private void write(EntityManagerFactory factory) throws SQLException {
        double jdbc = Double.MAX_VALUE;
        double athanor = Double.MAX_VALUE;
        for (int round = 0; round < ROUNDS; round++) {
            execute(List.of("truncate Sample"));
            jdbc = Math.min(jdbc, seconds(this::writeByHand));
            execute(List.of("truncate Sample"));
            athanor = Math.min(
                    athanor,
                    seconds(() -> factory.runInTransaction(
                            session -> Session.of(session).insertAll(samples()))));
        }
        System.out.printf(
                Locale.ROOT,
                "insertAll, %,d rows: %.1f s, which is %.2f times JDBC's %.1f s%n",
                WRITTEN,
                athanor,
                athanor / jdbc,
                jdbc);
    }

    private void writeByHand() throws SQLException {
        try (Connection connection = pool.getConnection();
                PreparedStatement insert =
                        connection.prepareStatement("insert into Sample (id, sensor, level) values (?, ?, ?)")) {
            connection.setAutoCommit(false);
            for (Iterator<Sample> each = samples().iterator(); each.hasNext(); ) {
                Sample sample = each.next();
                insert.setLong(1, sample.id);
                insert.setString(2, sample.sensor);
                insert.setDouble(3, sample.level);
                insert.addBatch();
                if (sample.id % 1000 == 999) {
                    insert.executeBatch();
                }
            }
            connection.commit();
        }
    }

    private void stream(EntityManagerFactory factory) throws SQLException {
        execute(List.of(
                "alter table Sample drop constraint sample_pkey",
                "insert into Sample (id, sensor, level) select i, 'sensor', i from generate_series(" + WRITTEN + ", "
                        + (STREAMED - 1) + ") i"));
        long[] sum = {0};
        double seconds = seconds(() -> factory.runInTransaction(session -> {
            try (Stream<Sample> samples = Session.of(session).stream(Select.from(Sample.class))) {
                sum[0] = samples.mapToLong(sample -> sample.id).sum();
            }
        }));
        if (sum[0] != (long) STREAMED * (STREAMED - 1) / 2) {
            throw new IllegalStateException("The stream did not give each row once");
        }
        System.out.printf(
                Locale.ROOT,
                "stream, %,d rows: %.1f s in a heap of %d MB%n",
                STREAMED,
                seconds,
                Runtime.getRuntime().maxMemory() >> 20);
    }

    private static double seconds(Step step) throws SQLException {
        long start = System.nanoTime();
        step.run();
        return (System.nanoTime() - start) / 1e9;
    }

    private void execute(List<String> statements) throws SQLException {
        try (Connection connection = pool.getConnection();
                Statement statement = connection.createStatement()) {
            for (String sql : statements) {
                statement.execute(sql);
            }
        }
    }
}
