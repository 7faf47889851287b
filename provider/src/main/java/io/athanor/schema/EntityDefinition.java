package io.athanor.schema;

import java.util.Collections;
import java.util.LinkedHashMap;
import java.util.Map;
import org.jspecify.annotations.Nullable;

/**
 * Describes an entity to be {@linkplain DynamicEntities#define defined}. It is immutable: each method returns a new one.
 * Its table and columns get the default names. With no {@link #id}, it has a generated {@code Long} named {@code id}.
 *
 * <pre>{@code
 * entities.define(EntityDefinition.named("Review").attribute("stars", Integer.class).reference("book", "Book"));
 * }</pre>
 *
 * @param idName null for the generated id
 * @param attributes the class of each basic attribute, by name
 * @param references the entity that each to-one refers to, by name
 */
public record EntityDefinition(
        String name, @Nullable String idName, Map<String, Class<?>> attributes, Map<String, String> references) {

    /** Throws {@link IllegalArgumentException} for a name that is no Java identifier, and so no name in queries. */
    public EntityDefinition {
        attributes = Collections.unmodifiableMap(new LinkedHashMap<>(attributes));
        references = Collections.unmodifiableMap(new LinkedHashMap<>(references));
        requireIdentifier(name);
        attributes.keySet().forEach(EntityDefinition::requireIdentifier);
        references.keySet().forEach(EntityDefinition::requireIdentifier);
    }

    private static void requireIdentifier(String name) {
        if (!name.matches("\\p{javaJavaIdentifierStart}\\p{javaJavaIdentifierPart}*")) {
            throw new IllegalArgumentException(
                    "'" + name + "' cannot name an entity or an attribute. Use letters, digits and underscores");
        }
    }

    /** An entity with nothing but its generated id. */
    public static EntityDefinition named(String name) {
        return new EntityDefinition(name, null, Map.of(), Map.of());
    }

    /** Has the application assign the id, in this attribute. */
    public EntityDefinition id(String attribute, Class<?> type) {
        if (idName != null) {
            throw new IllegalArgumentException(name + " already has the id '" + idName + "'");
        }
        return new EntityDefinition(name, attribute, attribute(attribute, type).attributes, references);
    }

    /** Adds an attribute of any basic type. It may be null. */
    public EntityDefinition attribute(String attribute, Class<?> type) {
        return new EntityDefinition(name, idName, with(attributes, attribute, type), references);
    }

    /** Adds a many-to-one to an entity of the unit, dynamic or not, or to this one. */
    public EntityDefinition reference(String attribute, String entityName) {
        return new EntityDefinition(name, idName, attributes, with(references, attribute, entityName));
    }

    private <V> Map<String, V> with(Map<String, V> known, String attribute, V value) {
        if (attributes.containsKey(attribute) || references.containsKey(attribute)) {
            throw new IllegalArgumentException(name + " already has an attribute '" + attribute + "'");
        }
        Map<String, V> all = new LinkedHashMap<>(known);
        all.put(attribute, value);
        return all;
    }
}
