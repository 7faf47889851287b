package io.athanor;

/**
 * When and how related data is read.
 *
 * <pre>{@code
 * @Entity @Inheritance(strategy = JOINED) @Subtypes(Loading.BATCH)
 * class Animal { ... }
 * }</pre>
 */
public enum Loading {
    /** In the same statement. */
    JOIN,
    /** At once, with one more statement for all the results. */
    BATCH,
    /** On first touch, for all the entities that came from the same result. */
    LAZY,
    /** Not at all: touching it throws. */
    NEVER
}
