package io.athanor.internal.flush;

import io.athanor.internal.model.EntityType;
import io.athanor.internal.model.Slot;
import io.athanor.internal.sql.QualifiedName;
import java.util.List;
import java.util.Objects;
import java.util.function.IntConsumer;
import org.jspecify.annotations.Nullable;

/** A write whose values are fixed: a row of a collection table, or an update that breaks a cycle. */
final class PlainWrite extends RowWrite {

    /** An entity that the row refers to. */
    record Target(EntityType type, List<Slot> slots, Object key) {}

    /** Whose rows of which collection table a write deletes or updates. */
    record Owner(QualifiedName table, Object key) {}

    record Sweep(QualifiedName table, EntityChange owner) {}

    private final Phase phase;
    private final RowStatement statement;
    private final @Nullable Object[] values;
    private final String action;
    private List<Target> targets = List.of();
    private @Nullable IntConsumer onCount;
    private @Nullable Sweep sweep;
    private @Nullable Owner owner;

    PlainWrite(Phase phase, RowStatement statement, @Nullable Object[] values, String action) {
        this.phase = phase;
        this.statement = statement;
        this.values = values;
        this.action = action;
    }

    PlainWrite referringTo(List<Target> newTargets) {
        targets = newTargets;
        return this;
    }

    /** Has it go after the flush's other writes to a table, and before the delete of the rows' owner. */
    PlainWrite sweeping(QualifiedName table, EntityChange owner) {
        sweep = new Sweep(table, owner);
        return this;
    }

    @Nullable
    Sweep sweep() {
        return sweep;
    }

    PlainWrite ownedBy(QualifiedName table, Object key) {
        owner = new Owner(table, key);
        return this;
    }

    @Nullable
    Owner owner() {
        return owner;
    }

    /** The collection table that it deletes from, if it does. */
    @Nullable
    QualifiedName unlinkedTable() {
        return owner != null && phase == Phase.UNLINK ? owner.table() : null;
    }

    /** For a write to the rows of a collection. */
    QualifiedName table() {
        if (sweep != null) {
            return sweep.table();
        }
        return owner != null
                ? owner.table()
                : Objects.requireNonNull(statement.insert()).table();
    }

    PlainWrite onCount(@Nullable IntConsumer action) {
        onCount = action;
        return this;
    }

    List<Target> targets() {
        return targets;
    }

    @Override
    Phase phase() {
        return phase;
    }

    @Override
    RowStatement statement() {
        return statement;
    }

    @Override
    @Nullable
    Object[] values() {
        return values;
    }

    @Override
    String action() {
        return action;
    }

    @Override
    void done(int count, List<RowWrite> more) {
        if (onCount != null) {
            onCount.accept(count);
        }
    }
}
