package io.athanor.internal.model;

import io.athanor.internal.sql.Identifier;
import io.athanor.internal.sql.SqlType;

/**
 * One position in a row, and the column behind it. Two slots may share a column, of which at most one writes it. Slots
 * are compared by identity.
 */
public final class Slot {
    private final Identifier column;
    private final SqlType type;
    private final boolean nullable;
    private final boolean insertable;
    private final boolean updatable;
    private int index = -1;

    public Slot(Identifier column, SqlType type, boolean nullable, boolean insertable, boolean updatable) {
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

    @Override
    public String toString() {
        return column.toString();
    }
}
