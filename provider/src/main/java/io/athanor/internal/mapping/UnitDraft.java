package io.athanor.internal.mapping;

import io.athanor.internal.mapping.source.ClassDescription.Kind;
import io.athanor.internal.mapping.source.Descriptions;
import io.athanor.internal.mapping.source.Faults;
import io.athanor.internal.mapping.table.Naming;
import io.athanor.internal.mapping.table.SchemaDraft;
import io.athanor.internal.model.Slot;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;

/** What the passes share while one unit is mapped. */
final class UnitDraft {
    final Descriptions descriptions;
    final Faults faults;
    final Naming names;
    final SchemaDraft schema;
    final Instances instances;
    final ValueTypes valueTypes;
    final Generators generators;

    /** Whether every relationship with two sides keeps them in step. */
    final boolean twoWay;

    /** Whether errors may quote ids and keys. */
    final boolean showsValues;

    /** Each after its supertype. */
    final Map<Class<?>, EntityDraft> entities = new LinkedHashMap<>();

    /** Every override that has been met, to find those that apply to nothing. */
    final List<Overrides.Declared> overrides = new ArrayList<>();

    private final Map<Slot, Place.Column> columns = new HashMap<>();

    UnitDraft(Descriptions descriptions, Faults faults, Naming names, MappingSources sources) {
        this.descriptions = descriptions;
        this.faults = faults;
        this.names = names;
        this.schema = new SchemaDraft(names);
        this.instances = new Instances(sources.instances());
        this.twoWay = sources.twoWay();
        this.showsValues = sources.showsValues();
        this.valueTypes = new ValueTypes(instances, sources.classLoader());
        this.generators = new Generators(descriptions, names, schema);
    }

    boolean is(Kind kind, Class<?> type) {
        return !type.isPrimitive()
                && type.getClassLoader() != null
                && descriptions.of(type).kind() == kind;
    }

    /** The entity at the other end of a relationship. */
    EntityDraft target(Class<?> type, Site site) {
        EntityDraft entity = entities.get(type);
        if (entity != null) {
            return entity;
        }
        throw site.fault(
                is(Kind.ENTITY, type)
                        ? "its target " + type.getName()
                                + " is not in this persistence unit. List it among the unit's classes"
                        : "its target " + type.getName()
                                + " is not an entity. Annotate that class with @Entity, name the"
                                + " entity with targetEntity, or map values with @Embedded or @ElementCollection");
    }

    void register(Slot slot, Place.Column column) {
        columns.put(slot, column);
    }

    Place.Column column(Slot slot) {
        return Objects.requireNonNull(columns.get(slot));
    }
}
