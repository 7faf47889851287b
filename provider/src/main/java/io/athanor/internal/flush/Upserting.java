package io.athanor.internal.flush;

import io.athanor.internal.access.References;
import io.athanor.internal.dialect.Failure;
import io.athanor.internal.jdbc.ConstraintException;
import io.athanor.internal.jdbc.SqlRunner;
import io.athanor.internal.jdbc.StatementOptions;
import io.athanor.internal.model.EntityType;
import io.athanor.internal.model.Slot;
import io.athanor.internal.sql.BoundSql;
import io.athanor.internal.sql.Identifier;
import io.athanor.internal.sql.Upsert;
import io.athanor.internal.state.Entry;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import java.util.stream.Collectors;
import org.jspecify.annotations.Nullable;

/** Inserts an entity's row or updates the one that is there, with a statement for each of its tables. */
public final class Upserting {

    private Upserting() {}

    /**
     * @param entry in no session. Its key is the id for a new row, or is missing if the insert generates one
     * @param by the slots that find the row: the id's, or the natural key's
     */
    public static void upsert(Workspace work, Entry entry, List<Slot> by) {
        EntityWriter writer = work.writers().of(entry.type());
        ReferenceCheck references = new ReferenceCheck(work);
        references.checkRow(entry);
        references.finish();
        entry.type()
                .references()
                .forEach(path -> Optional.ofNullable(path.get(entry.entity())).ifPresent(References::requireId));
        Object[] row = writer.newRow(entry);
        writer.complete(null, row);
        writer.requiredParts.check(entry.entity(), null, row);
        Interning.addValuesOf(List.of(new EntityChange(entry, writer, null, row)), work.sql());
        for (TableWriter table : writer.tables) {
            if (table.table.optional() && !table.holdsValue(row)) {
                Object[] key = Arrays.copyOf(row, table.keyWidth);
                RowStatement delete = table.statement(null, TableWriter.VersionCheck.NONE);
                work.sql().update(new BoundSql(delete.sql(), delete.types(), key), StatementOptions.DEFAULT);
            } else {
                upsert(work.sql(), entry, table, row, by);
            }
        }
    }

    private static void upsert(SqlRunner sql, Entry entry, TableWriter table, @Nullable Object[] row, List<Slot> by) {
        EntityType type = entry.type();
        InsertPlan plan = table.insert(row, !entry.hasKey());
        List<Identifier> keys = type.identity().is(by)
                ? table.table.keyColumns()
                : by.stream().map(Slot::column).toList();
        List<Identifier> updated = table.columns.stream()
                .filter(column -> column.updated != null
                        && !type.immutable()
                        && plan.insert.columns().contains(column.name)
                        && !keys.contains(column.name))
                .filter(column -> !type.shadowSlots().contains(column.slot)
                        && type.createdAt().stream().noneMatch(attribute -> attribute == type.attributeOf(column.slot)))
                .map(column -> column.name)
                .collect(Collectors.toCollection(ArrayList::new));
        Slot counter = table.version != null && row[table.version.index()] instanceof Number ? table.version : null;
        if (counter != null) {
            updated.remove(counter.column());
        }
        Upsert upsert = new Upsert(plan.insert, keys, updated, counter == null ? null : counter.column());
        try {
            send(
                    sql.database()
                            .dialect()
                            .syntax()
                            .render(upsert)
                            .bind(plan.statement.types(), plan.values(row, null)),
                    sql);
        } catch (ConstraintException e) {
            throw e.during(
                    "Cannot upsert " + (type.identity().is(by) ? type.names().row(entry.key()) : type));
        }
    }

    /** A merge fails if another transaction inserts the row at the same moment. The second time it finds that row. */
    static void send(BoundSql upsert, SqlRunner sql) {
        boolean mayRetry = sql.database().dialect().guard() == null;
        try {
            sql.update(upsert, mayRetry ? StatementOptions.DEFAULT.contained() : StatementOptions.DEFAULT);
        } catch (ConstraintException e) {
            if (!mayRetry || e.kind() != Failure.Kind.UNIQUE) {
                throw e;
            }
            sql.update(upsert, StatementOptions.DEFAULT);
        }
    }
}
