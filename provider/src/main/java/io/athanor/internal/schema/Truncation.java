package io.athanor.internal.schema;

import io.athanor.internal.dialect.Ddl;
import io.athanor.internal.jdbc.Catalog;
import io.athanor.internal.jdbc.SqlRunner;
import io.athanor.internal.sql.QualifiedName;
import io.athanor.internal.sql.ddl.ColumnDefinition;
import io.athanor.internal.sql.ddl.SchemaDefinition;
import io.athanor.internal.sql.ddl.TableDefinition;
import io.athanor.internal.sql.ddl.TableDefinition.ForeignKey;
import java.util.Collections;
import java.util.HashMap;
import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.Set;
import java.util.stream.Collectors;

/**
 * Empties a unit's tables with their constraints left in force, so that it can be rolled back. The tables of id
 * generators stay, as sequences do, or ids that factories have drawn would be given again.
 */
final class Truncation {
    private final SqlRunner runner;
    private final Catalog catalog;
    private final Ddl ddl;
    private final Map<QualifiedName, TableDefinition> remaining = new LinkedHashMap<>();

    Truncation(SchemaDefinition schema, SqlRunner runner) {
        this.runner = runner;
        this.catalog = new Catalog(runner);
        this.ddl = runner.database().dialect().ddl();
        for (TableDefinition table : schema.tables()) {
            if (table.initialRows().isEmpty() && catalog.hasOwnRows(table.name())) {
                remaining.put(catalog.resolve(table.name()), table);
            }
        }
    }

    void run() {
        Map<QualifiedName, Set<QualifiedName>> referrers = new HashMap<>();
        for (QualifiedName table : remaining.keySet()) {
            referrers.put(
                    table,
                    catalog.referrers(table).stream()
                            .map(Catalog.Referrer::table)
                            .collect(Collectors.toCollection(HashSet::new)));
        }
        String truncate = remaining.isEmpty() ? null : ddl.truncate(List.copyOf(remaining.keySet()));
        if (truncate != null && referrers.values().stream().allMatch(remaining.keySet()::containsAll)) {
            runner.execute(truncate);
            return;
        }
        deleteUnreferenced(referrers);
        // What is left is in a cycle, or is referred to from one.
        remaining.forEach((name, table) -> cutOptionalKeys(name, table, referrers));
        remaining
                .keySet()
                .forEach(name -> Objects.requireNonNull(referrers.get(name)).remove(name));
        deleteUnreferenced(referrers);
        remaining.keySet().forEach(name -> runner.execute(ddl.deleteAll(name)));
    }

    private void deleteUnreferenced(Map<QualifiedName, Set<QualifiedName>> referrers) {
        for (int before = -1; before != remaining.size(); ) {
            before = remaining.size();
            for (QualifiedName table : List.copyOf(remaining.keySet())) {
                if (Collections.disjoint(Objects.requireNonNull(referrers.get(table)), remaining.keySet())) {
                    runner.execute(ddl.deleteAll(table));
                    remaining.remove(table);
                }
            }
        }
    }

    private void cutOptionalKeys(
            QualifiedName name, TableDefinition table, Map<QualifiedName, Set<QualifiedName>> referrers) {
        Set<QualifiedName> cut = new HashSet<>();
        Set<QualifiedName> required = new HashSet<>();
        for (ForeignKey key : table.foreignKeys()) {
            QualifiedName target = catalog.resolve(key.target());
            Optional<ColumnDefinition> optional = table.columns().stream()
                    .filter(column -> column.nullable() && key.columns().contains(column.name()))
                    .findFirst();
            if (optional.isEmpty()) {
                required.add(target);
            } else if (remaining.containsKey(target)) {
                runner.execute(ddl.setAllNull(name, optional.get().name()));
                cut.add(target);
            }
        }
        cut.removeAll(required);
        cut.forEach(target -> Objects.requireNonNull(referrers.get(target)).remove(name));
    }
}
