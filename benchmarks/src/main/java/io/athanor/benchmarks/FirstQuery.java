package io.athanor.benchmarks;

import io.agroal.api.AgroalDataSource;
import io.agroal.api.configuration.supplier.AgroalDataSourceConfigurationSupplier;
import java.sql.Connection;
import java.sql.ResultSet;
import java.sql.SQLException;
import java.sql.Statement;
import javax.sql.DataSource;

/** The process that {@link ColdStart} times, up to the line that it prints. Without arguments it does nothing else. */
public final class FirstQuery {
    static final String DONE = "done";

    private FirstQuery() {}

    /** @param arguments a contender's name and a JDBC URL */
    public static void main(String[] arguments) throws SQLException, ReflectiveOperationException {
        if (arguments.length > 0 && rowsRead(Contender.valueOf(arguments[0]), pool(arguments[1])) != 1) {
            throw new IllegalStateException("The query did not find its row.");
        }
        System.out.println(DONE);
        System.exit(0);
    }

    private static DataSource pool(String url) throws SQLException {
        AgroalDataSourceConfigurationSupplier configuration = new AgroalDataSourceConfigurationSupplier();
        configuration
                .connectionPoolConfiguration()
                .maxSize(16)
                .connectionFactoryConfiguration()
                .jdbcUrl(url);
        return AgroalDataSource.from(configuration);
    }

    private static int rowsRead(Contender contender, DataSource pool)
            throws SQLException, ReflectiveOperationException {
        if (contender != Contender.JDBC) {
            return contender
                    .factory("cold", pool)
                    .createEntityManager()
                    .createQuery("select n from Node0 n where n.name = 'first'")
                    .getResultList()
                    .size();
        }
        try (Connection connection = pool.getConnection();
                Statement statement = connection.createStatement();
                ResultSet rows = statement.executeQuery("select * from Node0 where name = 'first'")) {
            return rows.next() && rows.getBigDecimal("price") != null ? 1 : 0;
        }
    }
}
