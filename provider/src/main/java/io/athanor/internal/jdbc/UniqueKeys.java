package io.athanor.internal.jdbc;

import io.athanor.internal.sql.QualifiedName;
import java.util.List;
import java.util.Map;
import java.util.concurrent.ConcurrentHashMap;

/** The unique keys of live tables, which may be more than the mapping declares. Each table is read when first asked for. */
public final class UniqueKeys {
    private final Map<QualifiedName, List<List<String>>> byTable = new ConcurrentHashMap<>();

    UniqueKeys() {}

    /** The columns of each unique key, the primary one included, as {@code SqlSyntax.storedName} spells them. */
    public List<List<String>> of(SqlRunner runner, QualifiedName table) {
        List<List<String>> keys = byTable.get(table);
        if (keys == null) {
            keys = new Catalog(runner).uniqueKeys(table);
            byTable.put(table, keys);
        }
        return keys;
    }

    void forget() {
        byTable.clear();
    }
}
