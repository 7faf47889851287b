package io.athanor.tck.support;

/** Something that not every database can do. {@link Vendor} says which can. */
public enum Capability {
    /** A reader sees the last committed value of a row that another transaction has changed, without waiting. */
    SNAPSHOT_READS,
    /** One statement can say how long it waits for a row lock. */
    LOCK_TIMEOUT,
    /** Several transactions can hold a read lock on one row. */
    SHARED_ROW_LOCKS,
    /** A timestamp column can say how many digits of a second it keeps. */
    TIMESTAMP_PRECISION,
    /** As it is shipped, it takes part in two-phase commit. */
    TWO_PHASE_COMMIT,
    /** Prepared transactions outlive their process, and {@code xa recover} lists them. */
    XA_RECOVER,
    /** One connection can end another of the same user. */
    KILLS_CONNECTIONS,
    /** Serializable transactions do not wait for each other, and one of them fails when it commits. */
    CONFLICTS_AT_COMMIT,
    /** A constraint can be checked at the commit. */
    DEFERRED_CONSTRAINTS,
    /** Dates and timestamps can be infinite. */
    INFINITE_DATES,
    /** It compiles any nesting of joins, subqueries and expressions, where another may fail with an error of its own. */
    INTRICATE_QUERIES,

    /** A name that is too long is cut, or there is room for over a hundred characters. */
    LONG_NAMES,

    /** A column of the type {@code binary(16)} takes a UUID. */
    BINARY_TYPE,

    /** The statements of a JDBC batch are run one by one, where another driver joins them. */
    BATCHES_ROW_BY_ROW,

    /** The error for a duplicate has the key's values. */
    QUOTES_DUPLICATES,

    /** The error for a foreign key that refers to nothing has the key's values. */
    QUOTES_FOREIGN_KEYS,

    /** A foreign key can follow an update of the key that it refers to. */
    CASCADING_UPDATES,

    /** An update can end with {@code returning}, also in a {@code with} clause. */
    UPDATE_RETURNING,

    /** A select can read the {@code final table} of an update. */
    FINAL_TABLES,

    /** A trigger's body can be written in SQL. */
    SQL_TRIGGERS,

    /** A procedure's body can be written in SQL. */
    SQL_PROCEDURES,
    /** Procedures have output parameters. */
    OUTPUT_PARAMETERS,
    /** A procedure returns rows through a cursor parameter. */
    REF_CURSORS,
    /** A unique index can have a condition, an expression and included columns. */
    PARTIAL_INDEXES,

    /** A trigger runs a function in PL/pgSQL, and can name the columns whose update fires it. */
    TRIGGER_FUNCTIONS,

    /** A partition is a table with a name, and with keys and triggers of its own. */
    PARTITION_TABLES,
    /** A rule can add statements to a write. */
    REWRITE_RULES,
    /** A default or a check can call a function written in SQL. */
    FUNCTIONS_IN_COLUMNS,
    /** A view of one table takes inserts, updates and deletes. */
    UPDATABLE_VIEWS,
    /** A column for numbers takes a parameter that is a text. */
    TEXT_AS_NUMBER,
    /** A column can take a new value with each update of its row. */
    ON_UPDATE_COLUMNS,

    /** A generated column has to be declared {@code stored}. */
    STORED_COLUMNS,

    /** An identity column draws from a sequence that a client may call. */
    IDENTITY_SEQUENCES
}
