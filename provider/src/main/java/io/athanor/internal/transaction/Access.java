package io.athanor.internal.transaction;

/** What an operation does with its session, which decides in which states of a JTA transaction it may run. */
public enum Access {
    /** It neither sends a statement nor hands out an entity. */
    NONE,
    /** It loads what an entity of the session has left lazy. */
    LAZY_LOAD,
    /** It hands out managed entities, or writes only if it finds the session joined. */
    READ,
    /** It takes a change, which a later flush may write. */
    WRITE
}
