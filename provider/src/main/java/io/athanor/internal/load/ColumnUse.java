package io.athanor.internal.load;

import io.athanor.internal.sql.SqlType;

/** A column of a result, and a type as which it is read. */
record ColumnUse(int column, SqlType type) {}
