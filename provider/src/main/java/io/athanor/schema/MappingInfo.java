package io.athanor.schema;

import jakarta.persistence.metamodel.Attribute.PersistentAttributeType;
import java.util.List;
import java.util.Map;
import java.util.Optional;

/**
 * How an entity is stored, with all defaults and overrides applied.
 *
 * <pre>{@code
 * List<String> columns = inspector.mapping(Book.class).attribute("author").orElseThrow().columns();
 * }</pre>
 *
 * @param tables those of its supertypes included
 * @param attributes the inherited ones included
 * @param info its {@code @Info} tags
 */
public record MappingInfo(
        String name, Class<?> javaType, List<String> tables, List<AttributeInfo> attributes, Map<String, String> info) {

    /**
     * An attribute.
     *
     * @param table that holds its columns; for a collection, the one with a row for each element
     * @param columns for a collection, or the inverse side of a one-to-one, those that point at its owner
     * @param info its {@code @Info} tags
     */
    public record AttributeInfo(
            String name,
            Class<?> javaType,
            PersistentAttributeType kind,
            String table,
            List<String> columns,
            Map<String, String> info) {}

    /** The attribute of that name, its own or inherited. */
    public Optional<AttributeInfo> attribute(String name) {
        return attributes.stream()
                .filter(attribute -> attribute.name().equals(name))
                .findFirst();
    }
}
