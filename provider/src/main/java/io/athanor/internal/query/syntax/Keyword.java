package io.athanor.internal.query.syntax;

/** The constructs that are told apart by a word alone. Their operands are in the order written. */
public enum Keyword {
    AND,
    OR,
    NOT,
    BETWEEN,
    LIKE,
    ILIKE,
    /** The value, then the items or one subquery. */
    IN,
    IS_NULL,
    IS_EMPTY,
    MEMBER_OF,
    EXISTS,

    ALL,
    ANY,
    ROW,
    SIZE,
    TYPE,
    ID,
    VERSION,
    KEY,
    VALUE,
    ENTRY,
    INDEX;

    public boolean isCondition() {
        return compareTo(EXISTS) <= 0;
    }
}
