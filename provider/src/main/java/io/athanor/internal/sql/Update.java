package io.athanor.internal.sql;

import java.util.List;

/** Updates the rows that meet all the conditions. There is a {@code ?} for each column, then those of the conditions. */
public record Update(QualifiedName table, List<Identifier> columns, List<Match> where) {}
