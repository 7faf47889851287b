package io.athanor.internal.mapping.table;

import io.athanor.internal.mapping.source.Overlays.Defaults;
import io.athanor.internal.sql.Identifier;
import io.athanor.internal.sql.QualifiedName;
import org.jspecify.annotations.Nullable;

/**
 * Makes the names of things in the database.
 *
 * @param delimited whether the unit asks for the exact spelling of them all
 */
public record Naming(boolean delimited) {

    public Identifier of(String name) {
        Identifier identifier = Identifier.of(name);
        return delimited ? new Identifier(identifier.text(), true) : identifier;
    }

    /** The name that the mapping gives, or the default where that is empty. */
    public Identifier or(String given, Identifier fallback) {
        return given.isBlank() ? fallback : of(given);
    }

    public Identifier or(String given, String fallback) {
        return of(given.isBlank() ? fallback : given);
    }

    /** Two names with an underscore between them, which is quoted if either is. */
    public static Identifier join(Identifier first, Identifier second) {
        return new Identifier(first.text() + "_" + second.text(), first.quoted() || second.quoted());
    }

    public QualifiedName qualify(String catalog, String schema, Identifier name, Defaults defaults) {
        return new QualifiedName(optional(catalog, defaults.catalog()), optional(schema, defaults.schema()), name);
    }

    private @Nullable Identifier optional(String given, String fallback) {
        return given.isBlank() && fallback.isBlank() ? null : or(given, fallback);
    }
}
