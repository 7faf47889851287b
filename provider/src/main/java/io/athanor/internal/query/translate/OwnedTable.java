package io.athanor.internal.query.translate;

import io.athanor.internal.dialect.SqlSyntax;
import io.athanor.internal.model.CollectionMapping;
import io.athanor.internal.model.EntityTable;
import io.athanor.internal.model.EntityType;
import io.athanor.internal.model.Slot;
import io.athanor.internal.query.plan.KeyedWork;
import io.athanor.internal.sql.Identifier;
import io.athanor.internal.sql.QualifiedName;
import io.athanor.internal.sql.tree.Sql;
import io.athanor.internal.sql.tree.SqlStatement;
import java.util.ArrayList;
import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import org.jspecify.annotations.Nullable;

/**
 * A table with rows that belong to the entities of a class, or of its subclasses.
 *
 * @param keyColumns those by which the rows of one entity are found
 * @param keySlots the slots of the entity's row that they match
 * @param classes those whose instances may have rows in it
 */
record OwnedTable(
        QualifiedName name, List<Identifier> keyColumns, List<Slot> keySlots, Role role, Set<EntityType> classes) {

    enum Role {
        /** The first table of the entity's row, which the others depend on. */
        FIRST,
        /** Another part of its row. */
        PART,
        /** The rows of one of its collections. */
        COLLECTION
    }

    /** Each after the tables that it refers to. */
    static List<OwnedTable> allOf(EntityType type) {
        Map<List<Object>, OwnedTable> tables = new LinkedHashMap<>();
        List<EntityType> classes = type.withDescendants();
        for (EntityType each : classes) {
            for (EntityTable table : each.tables()) {
                Role role = table.equals(each.tables().get(0)) ? Role.FIRST : Role.PART;
                add(tables, table.name(), table.keyColumns(), type.identity().slots(), role, each);
            }
        }
        for (EntityType each : classes) {
            for (CollectionMapping collection : each.collections()) {
                CollectionMapping.Layout layout = collection.layout();
                CollectionMapping.Table table = layout.table();
                if (table != null && layout.owning()) {
                    List<Identifier> columns =
                            layout.foreignKey().stream().map(Slot::column).toList();
                    add(tables, table.name(), columns, layout.ownerSlots(), Role.COLLECTION, each);
                }
            }
        }
        return List.copyOf(tables.values());
    }

    private static void add(
            Map<List<Object>, OwnedTable> tables,
            QualifiedName name,
            List<Identifier> columns,
            List<Slot> slots,
            Role role,
            EntityType owner) {
        tables.computeIfAbsent(
                        List.of(name, columns), key -> new OwnedTable(name, columns, slots, role, new HashSet<>()))
                .classes()
                .add(owner);
    }

    /** @param alias null if a statement writes the table */
    List<Sql> key(@Nullable String alias) {
        List<Sql> key = new ArrayList<>();
        for (int i = 0; i < keyColumns.size(); i++) {
            key.add(new Sql.Column(alias, keyColumns.get(i), keySlots.get(i).type()));
        }
        return key;
    }

    /** @param statement takes a list of keys */
    KeyedWork.Step step(SqlStatement statement, SqlSyntax syntax) {
        int batchSize = syntax.grammar().lists().batchSize(keySlots.size());
        return new KeyedWork.Step(classes, keySlots, syntax.template(statement), batchSize, role == Role.FIRST);
    }
}
