package io.athanor.internal.query.tree;

/** How two values are compared. */
public enum Comparison {
    EQUAL,
    NOT_EQUAL,
    LESS,
    LESS_OR_EQUAL,
    GREATER,
    GREATER_OR_EQUAL;

    public boolean orders() {
        return this != EQUAL && this != NOT_EQUAL;
    }
}
