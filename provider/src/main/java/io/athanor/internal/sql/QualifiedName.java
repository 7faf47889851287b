package io.athanor.internal.sql;

import java.util.Objects;
import org.jspecify.annotations.Nullable;

/** The name of a table, a sequence or a procedure. */
public record QualifiedName(
        @Nullable Identifier catalog, @Nullable Identifier schema, Identifier name) {

    public static QualifiedName of(String name) {
        return new QualifiedName(null, null, Identifier.of(name));
    }

    // Written out because the generated ones take tens of milliseconds to link, and boot is the first to need them.

    @Override
    public boolean equals(@Nullable Object other) {
        return other instanceof QualifiedName that
                && name.equals(that.name)
                && Objects.equals(schema, that.schema)
                && Objects.equals(catalog, that.catalog);
    }

    @Override
    public int hashCode() {
        return name.hashCode() * 31 + Objects.hashCode(schema);
    }

    @Override
    public String toString() {
        return (catalog == null ? "" : catalog + ".") + (schema == null ? "" : schema + ".") + name;
    }
}
