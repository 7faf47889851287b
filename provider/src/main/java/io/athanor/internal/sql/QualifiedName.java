package io.athanor.internal.sql;

import org.jspecify.annotations.Nullable;

/** The name of a table, a sequence or a procedure. */
public record QualifiedName(
        @Nullable Identifier catalog, @Nullable Identifier schema, Identifier name) {

    public static QualifiedName of(String name) {
        return new QualifiedName(null, null, Identifier.of(name));
    }

    @Override
    public String toString() {
        return (catalog == null ? "" : catalog + ".") + (schema == null ? "" : schema + ".") + name;
    }
}
