package io.athanor.internal.dialect;

import io.athanor.internal.sql.BoundSql;
import io.athanor.internal.sql.SqlType;
import java.util.Arrays;
import org.jspecify.annotations.Nullable;

/**
 * Asks the catalog for code in the database that may write rows.
 *
 * @param triggers for a schema and a table, selects the SQL that each of its triggers runs; null for other code
 * @param functions for a name in lower case, selects a row for each of the user's functions that may write. Null if no
 *     function can
 */
public record EffectQueries(String triggers, @Nullable String functions) {

    public BoundSql triggersOn(String storedSchema, String storedTable) {
        return withTexts(triggers, storedSchema, storedTable);
    }

    public @Nullable BoundSql writingFunctions(String name) {
        return functions == null ? null : withTexts(functions, name);
    }

    private static BoundSql withTexts(String sql, String... texts) {
        SqlType[] types = new SqlType[texts.length];
        Arrays.fill(types, SqlType.Scalar.VARCHAR);
        return new BoundSql(sql, types, texts);
    }
}
