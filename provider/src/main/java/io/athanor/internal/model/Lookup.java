package io.athanor.internal.model;

import io.athanor.internal.sql.Identifier;
import io.athanor.internal.sql.QualifiedName;

/**
 * The table that an {@code @Interned} value is kept in. The slot holds the value, and its column the id of the row
 * here, which the database generates.
 */
public record Lookup(QualifiedName table, Identifier idColumn, Identifier valueColumn) {}
