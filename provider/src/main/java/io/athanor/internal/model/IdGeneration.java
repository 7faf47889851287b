package io.athanor.internal.model;

import io.athanor.internal.sql.Identifier;
import io.athanor.internal.sql.QualifiedName;

/** Where generated ids come from. Entities whose generations are equal draw from one source. */
public sealed interface IdGeneration {

    /** A value {@code v} of the sequence stands for the ids {@code v - allocationSize + 1 ... v}. */
    record Sequence(QualifiedName name, int initialValue, int allocationSize) implements IdGeneration {}

    /** A counter in the row of a table whose key column holds {@code segment}. */
    record Table(
            QualifiedName name,
            Identifier keyColumn,
            Identifier valueColumn,
            String segment,
            int initialValue,
            int allocationSize)
            implements IdGeneration {}

    /** The database assigns it on insert. */
    record IdentityColumn(QualifiedName table, Identifier column) implements IdGeneration {}

    /** A random UUID. */
    record Uuid() implements IdGeneration {}
}
