package io.athanor.internal.sql.render;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.List;
import org.junit.jupiter.api.Test;

class OwnRowSqlTest {
    private static boolean staysInRow(String sql) {
        return OwnRowSql.staysInRow(sql, new Natives());
    }

    @Test
    void settingAndCheckingValuesStaysInTheRow() {
        assertThat(List.of(
                        "set new.updated_at = now()",
                        "begin if new is distinct from old then new.n := old.n + 1; end if; return new; end",
                        "new.year := extract(year from coalesce(new.born, now())); -- from the date",
                        "select lower(trim(both ' ' from new.name)) into new.name",
                        "if tg_op = 'UPDATE' and new.tags @> old.tags then raise exception 'not from here'; end if"))
                .allMatch(OwnRowSqlTest::staysInRow);
    }

    @Test
    void tablesSequencesAndVariablesAreBeyondIt() {
        assertThat(List.of(
                        "insert into log values (new.id)",
                        "update totals set n = n + 1",
                        "new.n := count(*) from t",
                        "new.year := extract(year from (select max(born) from t))",
                        "if exists (table t) then return null; end if",
                        "new.n := nextval('s')",
                        "set new.n = next value for s",
                        "set new.n = @n",
                        "execute 'select 1'"))
                .noneMatch(OwnRowSqlTest::staysInRow);
    }
}
