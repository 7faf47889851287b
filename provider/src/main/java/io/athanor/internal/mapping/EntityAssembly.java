package io.athanor.internal.mapping;

import io.athanor.internal.mapping.source.ClassDescription;
import io.athanor.internal.model.Attribute;
import io.athanor.internal.model.AttributePath;
import io.athanor.internal.model.CollectionMapping;
import io.athanor.internal.model.EmbeddedMapping;
import io.athanor.internal.model.EntityTable;
import io.athanor.internal.model.EntityType;
import io.athanor.internal.model.Identity;
import io.athanor.internal.model.Slot;
import jakarta.persistence.Cacheable;
import jakarta.persistence.SharedCacheMode;
import java.util.ArrayList;
import java.util.Collections;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Objects;
import java.util.Set;

/** Turns the draft of an entity into its place in the model. */
final class EntityAssembly {
    private final EntityDraft entity;
    private final Identity identity;
    private final List<Slot> slots;
    private final List<Slot> shadowSlots;
    private final EntityType.Definition definition;

    /** Works out the definition, and reports what is wrong with it. Nothing of the model changes yet. */
    EntityAssembly(EntityDraft entity, SharedCacheMode cacheMode) {
        this.entity = entity;
        this.identity = IdentityMapper.identity(entity);
        Set<Slot> row = new LinkedHashSet<>(identity.slots());
        this.shadowSlots = new ArrayList<>();
        for (EntityDraft each : entity.ancestry()) {
            row.addAll(each.slots);
            row.addAll(each.shadowSlots);
            shadowSlots.addAll(each.shadowSlots);
        }
        this.slots = List.copyOf(row);
        List<EntityTable> tables =
                EntityTables.of(entity, slots.subList(identity.slots().size(), slots.size()));
        for (EntityTable table : entity.isView() ? List.<EntityTable>of() : tables) {
            List<Slot> ofAttributes = new ArrayList<>(table.slots());
            ofAttributes.removeAll(shadowSlots);
            EntityTables.checkWriters(entity.unit, table.name(), table.keyColumns(), ofAttributes);
        }
        this.definition = new EntityType.Definition(
                List.copyOf(entity.allAttributes()),
                slots,
                List.copyOf(shadowSlots),
                tables,
                entity.discriminator,
                Collections.unmodifiableMap(entity.discriminatorValues),
                entity.isAbstract() ? null : Constructors.withoutArguments(entity.type.javaType()),
                isCacheable(entity, cacheMode),
                Callbacks.of(entity),
                FeatureReader.of(entity),
                entity.isView());
    }

    private static boolean isCacheable(EntityDraft entity, SharedCacheMode mode) {
        if (mode == SharedCacheMode.ALL || mode == SharedCacheMode.NONE) {
            return mode == SharedCacheMode.ALL;
        }
        boolean cacheable = mode == SharedCacheMode.DISABLE_SELECTIVE;
        for (ClassDescription description : entity.lineage) {
            Cacheable declared = description.annotations().get(Cacheable.class);
            cacheable = declared == null ? cacheable : declared.value();
        }
        return cacheable;
    }

    /** Defines the entity type. Its supertype has been defined. */
    EntityType define() {
        EntityType supertype = entity.type.supertype();
        for (int i = supertype == null ? 0 : supertype.slots().size(); i < slots.size(); i++) {
            slots.get(i).place(i);
        }
        entity.type.define(
                supertype == null
                        ? new EntityType.Hierarchy(
                                identity,
                                entity.version,
                                entity.discriminator == null ? null : entity.discriminator.slot(),
                                entity.hasTablePerClass())
                        : supertype.hierarchy(),
                definition);
        defineCollections(definition.attributes(), List.of());
        return entity.type;
    }

    private void defineCollections(List<Attribute> attributes, List<Attribute> prefix) {
        for (Attribute attribute : attributes) {
            List<Attribute> steps = new ArrayList<>(prefix);
            steps.add(attribute);
            if (attribute.mapping() instanceof EmbeddedMapping embedded) {
                defineCollections(embedded.attributes(), steps);
            } else if (attribute.mapping() instanceof CollectionMapping collection
                    && entity.layouts.containsKey(collection)) {
                int position = entity.type.collections().indexOf(collection);
                collection.define(
                        entity.type,
                        new AttributePath(List.copyOf(steps)),
                        position,
                        entity.layouts.get(collection),
                        Objects.requireNonNull(entity.features.get(collection)));
            }
        }
    }
}
