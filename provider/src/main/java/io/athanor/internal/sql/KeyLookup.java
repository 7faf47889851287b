package io.athanor.internal.sql;

import java.util.List;

/**
 * A column's value as a subselect: the id of the row of another table that has some values. It takes a {@code ?} for
 * each of those, in the place of the column's own, and gives null if there is no such row.
 */
public record KeyLookup(QualifiedName table, Identifier idColumn, List<Identifier> byColumns) {}
