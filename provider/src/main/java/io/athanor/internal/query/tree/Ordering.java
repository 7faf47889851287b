package io.athanor.internal.query.tree;

import jakarta.persistence.criteria.Nulls;

/** One item of an order by clause. An entity is ordered by its id, and an embedded value by its slots in turn. */
public record Ordering(Expression value, boolean descending, Nulls nulls) {}
