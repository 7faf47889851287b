package io.athanor.internal.model;

import io.athanor.Loading;
import io.athanor.events.EntityPhase;
import io.athanor.internal.access.Instantiator;
import io.athanor.internal.access.References;
import java.lang.reflect.Method;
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
     * @param discriminator the slot of the root's {@link Discriminator}.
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
     * @param discriminator the level that starts at this class, or null
     * @param discriminatorValues what a new row has in the discriminator of each level, in stored form. A slot that an
     *     attribute maps gets it only while it is null
     * @param instantiator null for an abstract class
     * @param cacheable whether the second-level cache may hold it, under the unit's shared cache mode
     * @param callbacks the listeners and callback methods, in the order that they run
     */
    public record Definition(
            List<Attribute> attributes,
            List<Slot> slots,
            List<Slot> shadowSlots,
            List<EntityTable> tables,
            @Nullable Discriminator discriminator,
            Map<Slot, Object> discriminatorValues,
            @Nullable Instantiator instantiator,
            boolean cacheable,
            Map<EntityPhase, List<Consumer<Object>>> callbacks,
            EntityFeatures features,
            boolean view) {}

    private final int ordinal;
    private final String name;
    private final Class<?> javaType;
    private final @Nullable EntityType supertype;
    private final EntityType root;
    private final @Nullable Loading subtypeLoading;
    private final boolean showsValues;
    private final List<EntityType> subtypes = new ArrayList<>();
    private final List<AttributePath> references = new ArrayList<>();
    private final List<AttributePath> anyReferences = new ArrayList<>(0);
    private final List<CollectionMapping> collections = new ArrayList<>();
    private @Nullable Hierarchy hierarchy;
    private @Nullable Definition definition;

    public EntityType(
            int ordinal,
            String name,
            Class<?> javaType,
            @Nullable EntityType supertype,
            @Nullable Loading subtypeLoading,
            boolean showsValues) {
        this.showsValues = showsValues;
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

    /** How an error's message names its rows and keys. */
    public RowNames names() {
        return new RowNames(this, showsValues);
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
            } else if (attribute.mapping() instanceof AnyMapping) {
                anyReferences.add(new AttributePath(List.copyOf(steps)));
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

    /** The paths to its {@link AnyMapping}s, those inside embedded values included. */
    public List<AttributePath> anyReferences() {
        return anyReferences;
    }

    /** The basic attribute of the entity itself that has this slot; null if there is none. */
    public @Nullable Attribute attributeOf(Slot slot) {
        for (Attribute attribute : attributes()) {
            if (attribute.mapping() instanceof BasicMapping basic
                    && basic.slot().equals(slot)) {
                return attribute;
            }
        }
        return null;
    }

    /** The level that tells apart this class and those below it; null if none starts here. */
    public @Nullable Discriminator discriminator() {
        return definition().discriminator();
    }

    public Map<Slot, Object> discriminatorValues() {
        return definition().discriminatorValues();
    }

    /** Whether only some rows of its table are its own. */
    public boolean isFiltered() {
        return condition() != null || !constants().isEmpty();
    }

    /** Whether it is read from a select or a view of the database. It is then {@link #immutable} too. */
    public boolean isView() {
        return definition().view();
    }

    public Map<Slot, Object> constants() {
        return definition().features().constants();
    }

    public @Nullable String condition() {
        return definition().features().condition();
    }

    public boolean immutable() {
        return definition().features().immutable();
    }

    public boolean shared() {
        return definition().features().shared();
    }

    public List<Attribute> naturalKey() {
        return definition().features().naturalKey();
    }

    public List<Attribute> createdAt() {
        return definition().features().createdAt();
    }

    public List<Attribute> modifiedAt() {
        return definition().features().modifiedAt();
    }

    public List<IdOf> idOfs() {
        return definition().features().idOfs();
    }

    public List<Through> throughs() {
        return definition().features().throughs();
    }

    public Map<String, AttributePath> synonyms() {
        return definition().features().synonyms();
    }

    public Map<String, String> infos() {
        return definition().features().infos();
    }

    public Map<Attribute, List<Method>> validators() {
        return definition().features().validators();
    }

    public boolean enhanced() {
        return definition().features().enhanced();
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
                attribute.write(entity, row);
            }
        }
        return Rows.key(row, keySlots);
    }

    @Override
    public String toString() {
        return name;
    }
}
