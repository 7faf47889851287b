package io.athanor.internal.transaction;

/** How a transaction ended. */
public enum Outcome {
    COMMITTED,
    ROLLED_BACK,
    /** The commit got no answer. */
    UNKNOWN
}
