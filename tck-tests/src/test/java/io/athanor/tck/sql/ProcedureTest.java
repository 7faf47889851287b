package io.athanor.tck.sql;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import io.athanor.tck.support.Capability;
import io.athanor.tck.support.DatabaseTest;
import io.athanor.tck.support.TestDatabase;
import io.athanor.tck.support.Unit;
import jakarta.persistence.Entity;
import jakarta.persistence.EntityManager;
import jakarta.persistence.Id;
import jakarta.persistence.ParameterMode;
import jakarta.persistence.StoredProcedureQuery;
import jakarta.persistence.TransactionRequiredException;
import java.sql.Connection;
import java.sql.DriverManager;
import java.sql.ResultSet;
import java.sql.SQLException;
import java.util.List;

/** Procedures are written for each database, as no two share a language for them. */
public class ProcedureTest {

    @Entity
    static class Coin {
        @Id
        int id;

        @Override
        public String toString() {
            return "coin " + id;
        }
    }

    public static void split(int whole, String[] label, int[] half) {
        label[0] += "!";
        half[0] = whole / 2;
    }

    public static void coins(int least, ResultSet[] rows, ResultSet[] count) throws SQLException {
        try (Connection connection = DriverManager.getConnection("jdbc:default:connection")) {
            rows[0] = connection
                    .createStatement()
                    .executeQuery("select id from Coin where id >= " + least + " order by id");
            count[0] = connection.createStatement().executeQuery("select count(*) from Coin");
        }
    }

    private static Unit start(TestDatabase database) {
        Unit unit = database.unit(Coin.class);
        database.execute("insert into Coin (id) values (1), (2), (3)");
        String java = "language java parameter style java external name '" + ProcedureTest.class.getName();
        if (database.vendor().has(Capability.REF_CURSORS)) {
            database.execute(
                    "create procedure split(whole int, inout label text, out half int) language plpgsql as"
                            + " 'begin label := label || ''!''; half := whole / 2; end'",
                    "create procedure coins(least_id int, out a refcursor, out b refcursor) language plpgsql as 'begin"
                            + " open a for select id from Coin where id >= least_id order by id;"
                            + " open b for select count(*) from Coin; end'");
        } else if (database.vendor().has(Capability.SQL_PROCEDURES)) {
            database.execute(
                    "create procedure split(whole int, inout label text, out half int)"
                            + " begin set label = concat(label, '!'); set half = whole div 2; end",
                    "create procedure coins(least_id int) begin select id from Coin where id >= least_id order by id;"
                            + " select count(*) from Coin; end");
        } else {
            database.execute(
                    "create procedure split(whole int, inout label varchar(20), out half int) " + java + ".split'",
                    "create procedure coins(least_id int) dynamic result sets 2 reads sql data " + java + ".coins'");
        }
        return unit;
    }

    @DatabaseTest(needs = Capability.OUTPUT_PARAMETERS)
    void parametersGoInAndComeOut(TestDatabase database) {
        StoredProcedureQuery call = start(database)
                .open()
                .createStoredProcedureQuery("split")
                .registerStoredProcedureParameter(1, Integer.class, ParameterMode.IN)
                .registerStoredProcedureParameter(2, String.class, ParameterMode.INOUT)
                .registerStoredProcedureParameter(3, int.class, ParameterMode.OUT)
                .setParameter(1, 9)
                .setParameter(2, "hey");
        assertThat(call.execute()).isFalse();
        assertThat(call.getOutputParameterValue(2)).isEqualTo("hey!");
        assertThat(call.getOutputParameterValue(3)).isEqualTo(4);
        assertThat(call.setParameter(1, 20).getOutputParameterValue(3)).isEqualTo(10);
        assertThatThrownBy(() -> call.getOutputParameterValue(1)).isInstanceOf(IllegalArgumentException.class);
        assertThatThrownBy(() -> call.setParameter(1, "nine")).isInstanceOf(IllegalArgumentException.class);
        assertThatThrownBy(call::executeUpdate).isInstanceOf(TransactionRequiredException.class);
    }

    @DatabaseTest(once = true)
    void askingForAnUnknownOutputLeavesTheTransactionUsable(TestDatabase database) {
        EntityManager session = database.unit(Coin.class).begin();
        StoredProcedureQuery call = session.createStoredProcedureQuery("split");
        assertThatThrownBy(() -> call.getOutputParameterValue(9)).isInstanceOf(IllegalArgumentException.class);
        assertThat(session.getTransaction().getRollbackOnly()).isFalse();
    }

    @DatabaseTest(needs = Capability.OUTPUT_PARAMETERS)
    void namedParametersAreRegisteredInAnyOrder(TestDatabase database) {
        StoredProcedureQuery call = start(database)
                .open()
                .createStoredProcedureQuery("split")
                .registerStoredProcedureParameter("half", Integer.class, ParameterMode.OUT)
                .registerStoredProcedureParameter("whole", Integer.class, ParameterMode.IN)
                .registerStoredProcedureParameter("label", String.class, ParameterMode.INOUT)
                .setParameter("whole", 9)
                .setParameter("label", "hey");
        assertThat(call.getOutputParameterValue("half")).isEqualTo(4);
    }

    @DatabaseTest(needs = Capability.OUTPUT_PARAMETERS)
    void severalResultsComeInOrderWithOrWithoutCursors(TestDatabase database) {
        StoredProcedureQuery call = start(database)
                .open()
                .createStoredProcedureQuery("coins", Coin.class, Long.class)
                .registerStoredProcedureParameter(1, Integer.class, ParameterMode.IN)
                .registerStoredProcedureParameter(2, void.class, ParameterMode.REF_CURSOR)
                .registerStoredProcedureParameter(3, void.class, ParameterMode.REF_CURSOR)
                .setParameter(1, 2);
        assertThat(call.execute()).isTrue();
        assertThat(Results.of(call)).containsExactly("coin 2", "coin 3");
        assertThat(call.hasMoreResults()).isTrue();
        assertThat(call.getSingleResult()).isEqualTo(3L);
        assertThat(call.hasMoreResults()).isFalse();
        assertThat(call.getOutputParameterValue(3)).isEqualTo(List.of(3L));
        assertThat(database.recorder().openConnections()).isZero();
    }

    @DatabaseTest(needs = Capability.REF_CURSORS)
    void functionsAreCalledLikeProcedures(TestDatabase database) {
        EntityManager session = start(database).open();
        database.execute(
                "create function twice(n int, out result int) language sql as 'select 2 * n'",
                "create function above(n int default 2) returns setof Coin language sql as 'select * from Coin where id > n'");
        StoredProcedureQuery twice = session.createStoredProcedureQuery("twice")
                .registerStoredProcedureParameter(1, Integer.class, ParameterMode.IN)
                .registerStoredProcedureParameter(2, Integer.class, ParameterMode.OUT);
        assertThat(twice.setParameter(1, 4).getOutputParameterValue(2)).isEqualTo(8);
        StoredProcedureQuery above = session.createStoredProcedureQuery("above", Coin.class)
                .registerStoredProcedureParameter(1, Integer.class, ParameterMode.IN);
        assertThat(Results.of(above)).containsExactly("coin 3");
    }
}
