package io.athanor.internal.load;

import io.athanor.internal.sql.SqlType;
import org.jspecify.annotations.Nullable;

/** The current row of a result. */
interface Columns {

    /** The stored value of a column, counted from 1. */
    @Nullable
    Object get(int column, SqlType type);
}
