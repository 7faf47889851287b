package io.athanor.internal.jdbc;

import io.athanor.internal.sql.SqlType;
import org.jspecify.annotations.Nullable;

/** The current row of a result. */
public interface Columns {

    /** The stored value of a column, counted from 1. */
    @Nullable
    Object get(int column, SqlType type);
}
