package io.athanor.internal.model;

import io.athanor.internal.sql.Identifier;
import io.athanor.internal.sql.SqlType;
import org.jspecify.annotations.Nullable;

/**
 * One position in a row, and the column behind it. Two slots may share a column, of which at most one writes it. Slots
 * are compared by identity.
 */
public final class Slot {
    /**
     * What sets a slot apart from a plain column.
     *
     * @param formula SQL that computes the value. Then the slot is read-only, and its column's name is only a label
     * @param databaseDefault whether a null is left out of an insert, and the column's default read back
     * @param deferredGroup the group that it is loaded with on first touch
     */
    public record Traits(
            @Nullable String formula,
            @Nullable Lookup lookup,
            boolean databaseDefault,
            @Nullable String deferredGroup) {
        public static final Traits NONE = new Traits(null, null, false, null);
    }

    private final Identifier column;
    private final SqlType type;
    private final boolean nullable;
    private final boolean insertable;
    private final boolean updatable;
    private final Traits traits;
    private int index = -1;

    public Slot(
            Identifier column, SqlType type, boolean nullable, boolean insertable, boolean updatable, Traits traits) {
        this.traits = traits;
        this.column = column;
        this.type = type;
        this.nullable = nullable;
        this.insertable = insertable;
        this.updatable = updatable;
    }

    /** Fixes the position. Boot calls it once, when all the slots of the row are known. */
    public void place(int index) {
        if (this.index >= 0) {
            throw new IllegalStateException("The slot of " + column + " has been placed before");
        }
        this.index = index;
    }

    /** The position in the row, which is the same for every subclass. */
    public int index() {
        return index;
    }

    public Identifier column() {
        return column;
    }

    public SqlType type() {
        return type;
    }

    /** False if the mapping says that a value is required, even where the column has to allow null. */
    public boolean nullable() {
        return nullable;
    }

    public boolean insertable() {
        return insertable;
    }

    public boolean updatable() {
        return updatable;
    }

    public @Nullable String formula() {
        return traits.formula();
    }

    public @Nullable Lookup lookup() {
        return traits.lookup();
    }

    public boolean databaseDefault() {
        return traits.databaseDefault();
    }

    public @Nullable String deferredGroup() {
        return traits.deferredGroup();
    }

    @Override
    public String toString() {
        return column.toString();
    }
}
