package io.athanor.internal.sql;

import java.util.List;

/** Deletes the rows that meet all the conditions. */
public record Delete(QualifiedName table, List<Match> where) {}
