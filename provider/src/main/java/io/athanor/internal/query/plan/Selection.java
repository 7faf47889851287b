package io.athanor.internal.query.plan;

/** One item of a select clause: how it is read, and what is loaded for it afterwards. */
public record Selection(Shape shape, FetchPlan fetches) {

    /** The same as a part of a value that is built from several. */
    public Shape asPart() {
        return fetches.steps().isEmpty() ? shape : new Shape.Fetched(shape, fetches);
    }
}
