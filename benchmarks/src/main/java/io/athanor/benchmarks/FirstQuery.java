package io.athanor.benchmarks;

import java.sql.Connection;
import java.sql.SQLException;
import java.sql.Statement;
import javax.sql.DataSource;

/** The process that {@link ColdStart} times. Without a contender's name it does nothing. */
public final class FirstQuery {
    private FirstQuery() {}

    public static void main(String[] arguments) throws SQLException, ReflectiveOperationException {
        if (arguments.length > 0 && rowsRead(Contender.valueOf(arguments[0])) != 1) {
            throw new IllegalStateException("The query did not find its row.");
        }
        Runtime.getRuntime().halt(0);
    }

    private static int rowsRead(Contender contender) throws SQLException, ReflectiveOperationException {
        DataSource pool = Database.H2.pool();
        try (Connection connection = pool.getConnection();
                Statement statement = connection.createStatement()) {
            statement.execute(
                    "create table Node0 (id bigint primary key, version int, name varchar(60), price decimal(10, 2), parent_id bigint)");
            statement.execute("insert into Node0 values (1, 0, 'first', 9.5, null)");
            if (contender == Contender.JDBC) {
                return statement
                                .executeQuery("select * from Node0 where name = 'first'")
                                .next()
                        ? 1
                        : 0;
            }
        }
        return contender
                .factory("cold", pool)
                .createEntityManager()
                .createQuery("select n from Node0 n where n.name = 'first'")
                .getResultList()
                .size();
    }
}
