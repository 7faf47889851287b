package io.athanor.internal.model;

import io.athanor.Loading;
import io.athanor.events.EntityPhase;
import io.athanor.internal.access.Instantiator;
import io.athanor.internal.access.References;
import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.function.Consumer;
import org.jspecify.annotations.Nullable;

/**
 * An entity class: its attributes, its row, the tables that hold the row, and the rule that picks the class from one.
 *
 * <p>A subclass extends the lists of its supertype: attributes, slots, references and collections keep their positions
 * all the way down a hierarchy.
 */
public final class EntityType implements AttributeOwner {

    /**
     * What is the same throughout a hierarchy.
     *
     * @param version a basic attribute, or null
     * @param discriminator the slot whose value picks the class, which is in the first table and is no attribute's.
     *     Without one, the class is the deepest whose own table has the row
     * @param tablePerClass whether each concrete class has a table with all its slots, and shares none
     */
    public record Hierarchy(
            Identity identity,
            @Nullable Attribute version,
            @Nullable Slot discriminator,
            boolean tablePerClass) {}

    /**
     * What is this class's own.
     *
     * @param slots the whole row, in order
     * @param shadowSlots those that collections of other entities write, and no attribute of this one maps
     * @param tables those that hold the row, the root's first. Empty for an abstract class with a table per class
     * @param discriminatorValue in stored form
     * @param instantiator null for an abstract class
     * @param cacheable whether the second-level cache may hold it, under the unit's shared cache mode
     * @param callbacks the listeners and callback methods, in the order that they run
     */
    public record Definition(
            List<Attribute> attributes,
            List<Slot> slots,
            List<Slot> shadowSlots,
            List<EntityTable> tables,
            @Nullable Object discriminatorValue,
            @Nullable Instantiator instantiator,
            boolean cacheable,
            Map<EntityPhase, List<Consumer<Object>>> callbacks) {}

    private final int ordinal;
    private final String name;
    private final Class<?> javaType;
    private final @Nullable EntityType supertype;
    private final EntityType root;
    private final @Nullable Loading subtypeLoading;
    private final List<EntityType> subtypes = new ArrayList<>();
    private final List<AttributePath> references = new ArrayList<>();
    private final List<CollectionMapping> collections = new ArrayList<>();
    private @Nullable Hierarchy hierarchy;
    private @Nullable Definition definition;

    public EntityType(
            int ordinal,
            String name,
            Class<?> javaType,
            @Nullable EntityType supertype,
            @Nullable Loading subtypeLoading) {
        this.ordinal = ordinal;
        this.name = name;
        this.javaType = javaType;
        this.supertype = supertype;
        this.root = supertype == null ? this : supertype.root;
        this.subtypeLoading = subtypeLoading;
        if (supertype != null) {
            supertype.subtypes.add(this);
        }
    }

    /** Boot calls this once. Entities refer to each other, so they exist before they are defined. */
    public void define(Hierarchy hierarchy, Definition definition) {
        this.hierarchy = hierarchy;
        this.definition = definition;
        collect(definition.attributes(), List.of());
    }

    private void collect(List<Attribute> attributes, List<Attribute> prefix) {
        for (Attribute attribute : attributes) {
            List<Attribute> steps = new ArrayList<>(prefix);
            steps.add(attribute);
            if (attribute.mapping() instanceof EmbeddedMapping embedded) {
                collect(embedded.attributes(), steps);
            } else if (attribute.mapping() instanceof ReferenceMapping) {
                references.add(new AttributePath(List.copyOf(steps)));
            } else if (attribute.mapping() instanceof CollectionMapping collection) {
                collections.add(collection);
            }
        }
    }

    /** Its index in {@link Model#entities}, by which other layers keep what they know of it in arrays. */
    public int ordinal() {
        return ordinal;
    }

    /** The name in queries. */
    public String name() {
        return name;
    }

    @Override
    public Class<?> javaType() {
        return javaType;
    }

    public @Nullable EntityType supertype() {
        return supertype;
    }

    public EntityType root() {
        return root;
    }

    /** The direct subclasses. */
    public List<EntityType> subtypes() {
        return subtypes;
    }

    /** This entity and all below it, each before its subclasses. */
    public List<EntityType> withDescendants() {
        List<EntityType> all = new ArrayList<>(List.of(this));
        for (int i = 0; i < all.size(); i++) {
            all.addAll(all.get(i).subtypes);
        }
        return all;
    }

    public boolean isA(EntityType other) {
        return other.javaType.isAssignableFrom(javaType);
    }

    /**
     * How this class's own slots load in a query on a supertype: the nearest {@code @Subtypes}, on it or above. Null if
     * the user has made no choice.
     */
    public @Nullable Loading subtypeLoading() {
        return subtypeLoading;
    }

    public Hierarchy hierarchy() {
        return Objects.requireNonNull(hierarchy);
    }

    public Definition definition() {
        return Objects.requireNonNull(definition);
    }

    public Identity identity() {
        return hierarchy().identity();
    }

    @Override
    public List<Attribute> attributes() {
        return definition().attributes();
    }

    public List<Slot> slots() {
        return definition().slots();
    }

    public List<Slot> shadowSlots() {
        return definition().shadowSlots();
    }

    public List<EntityTable> tables() {
        return definition().tables();
    }

    public boolean isAbstract() {
        return definition().instantiator() == null;
    }

    /** The paths to its {@link ReferenceMapping}s, those inside embedded values included. */
    public List<AttributePath> references() {
        return references;
    }

    /** Its collections, those inside embedded values included. */
    public List<CollectionMapping> collections() {
        return collections;
    }

    /** The key that an instance has in some of its slots; null if any part of it is. */
    public @Nullable Object keyOf(Object entity, List<Slot> keySlots) {
        if (identity().is(keySlots)) {
            return identity().keyOf(entity);
        }
        References.load(entity);
        @Nullable Object[] row = new Object[slots().size()];
        for (Attribute attribute : attributes()) {
            if (attribute.mapping() instanceof ValueMapping value && !Collections.disjoint(value.slots(), keySlots)) {
                value.write(attribute.get(entity), row);
            }
        }
        return Rows.key(row, keySlots);
    }

    @Override
    public String toString() {
        return name;
    }
}
