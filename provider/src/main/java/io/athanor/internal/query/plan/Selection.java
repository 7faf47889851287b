package io.athanor.internal.query.plan;

/** One item of a select clause: how it is read, and what is loaded for it afterwards. */
public record Selection(Shape shape, FetchPlan fetches) {}
