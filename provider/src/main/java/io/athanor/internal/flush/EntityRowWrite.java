package io.athanor.internal.flush;

import io.athanor.internal.jdbc.SqlRunner;
import io.athanor.internal.jdbc.StatementOptions;
import io.athanor.internal.model.Rows;
import io.athanor.internal.sql.BoundSql;
import io.athanor.internal.state.Stale;
import jakarta.persistence.PersistenceException;
import java.util.BitSet;
import java.util.List;
import java.util.Locale;
import java.util.Objects;
import java.util.function.IntFunction;
import org.jspecify.annotations.Nullable;

/** The insert, update or delete of an entity's row in one table. */
final class EntityRowWrite extends RowWrite {

    final EntityChange change;
    final TableWriter table;
    private final Phase phase;

    /** The columns that an update sets. */
    private final @Nullable BitSet updated;

    /** The columns that stay null until a later statement, to break a cycle. */
    private @Nullable BitSet deferred;

    /** The columns of a statement that it shares with other updates, of which it sets some. */
    private BitSet optional = TableWriter.NO_COLUMNS;

    private boolean byStatement;
    private @Nullable InsertPlan plan;
    private @Nullable RowStatement statement;

    private EntityRowWrite(EntityChange change, TableWriter table, Phase phase, @Nullable BitSet updated) {
        this.change = change;
        this.table = table;
        this.phase = phase;
        this.updated = updated;
    }

    static EntityRowWrite insert(EntityChange change, TableWriter table) {
        return new EntityRowWrite(change, table, Phase.INSERT, null);
    }

    static EntityRowWrite update(EntityChange change, TableWriter table, BitSet columns) {
        return new EntityRowWrite(change, table, Phase.UPDATE, columns);
    }

    static EntityRowWrite delete(EntityChange change, TableWriter table) {
        return new EntityRowWrite(change, table, Phase.DELETE, null);
    }

    /** The entity's row before this write; null if the table had none. */
    @Nullable
    Object @Nullable [] before() {
        return change.before;
    }

    /** The entity's row after this write; null if the table has none. */
    @Nullable
    Object @Nullable [] after() {
        return phase == Phase.DELETE ? null : change.after;
    }

    /** Those of the columns that this write gives a new value, or takes away. */
    BitSet affected(BitSet columns) {
        BitSet affected = (BitSet) columns.clone();
        if (updated != null) {
            affected.and(updated);
        }
        return affected;
    }

    boolean affects(BitSet columns) {
        return updated == null ? !columns.isEmpty() : updated.intersects(columns);
    }

    /** For an update. */
    BitSet updated() {
        return Objects.requireNonNull(updated);
    }

    /** Has an update use a statement that can set these columns too. */
    void widen(BitSet columns) {
        optional = columns;
        statement = null;
    }

    /** Whether it goes with its table's other writes of the phase, in the order of their keys, and not with its statement's. */
    boolean goesByKey() {
        return phase != Phase.INSERT && !byStatement;
    }

    void goByStatement() {
        byStatement = true;
    }

    /** Leaves the columns null, and returns the update that gives them their values later. */
    RowWrite defer(BitSet columns) {
        if (deferred == null) {
            deferred = new BitSet();
        }
        deferred.or(columns);
        Object[] after = Objects.requireNonNull(change.after);
        return extraUpdate(
                columns, column -> after[table.columns.get(column).slot.index()]);
    }

    /** An update of the same row beside this write, which neither checks nor changes the version. */
    RowWrite extraUpdate(BitSet columns, IntFunction<@Nullable Object> value) {
        TableWriter.VersionCheck none = TableWriter.VersionCheck.NONE;
        return new PlainWrite(
                Phase.UPDATE,
                table.statement(columns, none),
                values(columns, TableWriter.NO_COLUMNS, value, none),
                "update " + change.entry.type());
    }

    /** For an insert. */
    InsertPlan plan() {
        if (plan == null) {
            plan = table.insert(Objects.requireNonNull(change.after), !change.entry.hasKey());
        }
        return plan;
    }

    /** Takes what an insert has given for the plan's columns; null if they have yet to be read. */
    void returned(InsertPlan sent, @Nullable Object @Nullable [] values) {
        for (int i = 0; i < sent.returned.size(); i++) {
            TableColumn column = sent.returned.get(i);
            if (values != null) {
                change.received(column.slot, values[i]);
            } else if (!column.key) {
                change.awaits(column.slot);
            }
        }
    }

    /** Deletes the row that this has inserted. */
    void undo(SqlRunner sql) {
        RowStatement delete = table.statement(null, TableWriter.VersionCheck.NONE);
        sql.update(
                new BoundSql(
                        delete.sql(),
                        delete.types(),
                        values(
                                TableWriter.NO_COLUMNS,
                                TableWriter.NO_COLUMNS,
                                column -> null,
                                TableWriter.VersionCheck.NONE)),
                StatementOptions.DEFAULT);
    }

    private TableWriter.VersionCheck check() {
        if (table.version == null || (phase == Phase.UPDATE && !change.modified)) {
            return TableWriter.VersionCheck.NONE;
        }
        return change.entry.version() == null ? TableWriter.VersionCheck.IS_NULL : TableWriter.VersionCheck.EQUAL;
    }

    @Override
    Phase phase() {
        return phase;
    }

    @Override
    RowStatement statement() {
        if (statement == null) {
            statement = phase == Phase.INSERT
                    ? plan().statement
                    : table.statement(updated == null ? null : alwaysSet(), optional, check());
        }
        return statement;
    }

    private BitSet alwaysSet() {
        if (optional.isEmpty()) {
            return updated == null ? TableWriter.NO_COLUMNS : updated;
        }
        BitSet always = (BitSet) updated().clone();
        always.andNot(optional);
        return always;
    }

    @Override
    @Nullable
    Object[] values() {
        Object[] after = change.after;
        if (phase == Phase.INSERT) {
            return plan().values(Objects.requireNonNull(after), deferred);
        }
        return values(
                alwaysSet(),
                optional,
                column -> after == null || (deferred != null && deferred.get(column))
                        ? null
                        : after[table.columns.get(column).slot.index()],
                check());
    }

    private @Nullable Object[] values(
            BitSet columns, BitSet settable, IntFunction<@Nullable Object> value, TableWriter.VersionCheck check) {
        boolean comparesVersion = check == TableWriter.VersionCheck.EQUAL;
        @Nullable
        Object[] values = new Object
                [columns.cardinality() + 2 * settable.cardinality() + table.keyWidth + (comparesVersion ? 1 : 0)];
        int next = 0;
        for (int column = columns.nextSetBit(0); column >= 0; column = columns.nextSetBit(column + 1)) {
            values[next++] = value.apply(column);
        }
        for (int column = settable.nextSetBit(0); column >= 0; column = settable.nextSetBit(column + 1)) {
            boolean sets = updated().get(column);
            values[next++] = sets ? 1 : 0;
            values[next++] = sets ? value.apply(column) : null;
        }
        for (int part = 0; part < table.keyWidth; part++) {
            values[next++] = Rows.part(change.entry.key(), part);
        }
        if (comparesVersion) {
            values[next] = change.entry.version();
        }
        return values;
    }

    @Override
    String action() {
        return phase.name().toLowerCase(Locale.ROOT) + " " + change.entry.type();
    }

    /** The row's id, if it has one that a message may show. */
    @Nullable
    Object shownId() {
        return change.entry.hasKey() && change.entry.type().names().shows(change.entry.key())
                ? change.entry.key()
                : null;
    }

    @Override
    void done(int count, List<RowWrite> more) {
        if (count > 1) {
            throw new PersistenceException("The statement to " + action()
                    + (shownId() == null ? "" : " with id " + shownId()) + " touched " + count + " rows of "
                    + table.table.name() + ". Make the id's columns the table's primary key.");
        }
        if (count == 1) {
            return;
        }
        // A row of nulls in an optional table reads the same as no row, so only the update can tell which it was.
        if (phase == Phase.UPDATE
                && table.table.optional()
                && !table.holdsValue(Objects.requireNonNull(change.before))) {
            EntityRowWrite insert = insert(change, table);
            insert.deferred = deferred;
            more.add(insert);
        } else if (phase == Phase.UPDATE || table.version != null) {
            throw Stale.entity(change.entry);
        }
    }
}
