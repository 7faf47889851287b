package io.athanor.internal.sql.render;

/** The parts in which one database's SQL differs from another's. */
public record Grammar(
        Names names,
        Literals literals,
        Casts casts,
        Functions functions,
        Lists lists,
        Clauses clauses,
        Locking locking,
        Upserts upserts,
        Natives natives) {}
