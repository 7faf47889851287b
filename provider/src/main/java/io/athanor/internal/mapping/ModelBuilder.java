package io.athanor.internal.mapping;

import io.athanor.internal.mapping.source.Annotations;
import io.athanor.internal.mapping.source.ClassDescription;
import io.athanor.internal.mapping.source.ClassDescription.Kind;
import io.athanor.internal.mapping.source.Descriptions;
import io.athanor.internal.mapping.source.Faults;
import io.athanor.internal.mapping.source.MappingFault;
import io.athanor.internal.mapping.source.Overlays;
import io.athanor.internal.mapping.table.Naming;
import io.athanor.internal.mapping.xml.MappingFiles;
import io.athanor.internal.model.BasicType;
import io.athanor.internal.model.EntityType;
import io.athanor.internal.model.Model;
import jakarta.persistence.Converter;
import jakarta.persistence.SharedCacheMode;
import java.util.ArrayList;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;

/** Builds the model of a persistence unit. */
public final class ModelBuilder {

    /** The passes over all entities, in order. Each goes on after a fault, so that all are found in one run. */
    private enum Pass {
        GENERATORS,
        IDS_AND_TABLES,
        ATTRIBUTES,
        DISCRIMINATORS,
        PARTITIONS,
        VERSIONS,
        OWNING_COLLECTIONS,
        INVERSE_COLLECTIONS,
        ASSEMBLY
    }

    private final MappingSources sources;
    private final UnitDraft unit;
    private final List<EntityAssembly> assemblies = new ArrayList<>();

    private ModelBuilder(MappingSources sources, Overlays overlays, Faults faults, boolean delimited) {
        this.sources = sources;
        this.unit = new UnitDraft(new Descriptions(overlays, faults), faults, new Naming(delimited), sources);
    }

    /**
     * Returns the model, or throws one {@link PersistenceException} with all the faults of the mappings.
     *
     * @param delimited whether every name in the database has its exact spelling
     */
    public static ModelAdditions build(MappingSources sources, boolean delimited) {
        Faults faults = new Faults();
        Overlays overlays = sources.mappingFiles().isEmpty()
                ? Overlays.NONE
                : MappingFiles.read(sources.mappingFiles(), sources.classLoader(), faults);
        faults.throwIfAny(sources.unitName());
        ModelBuilder builder = new ModelBuilder(sources, overlays, faults, delimited);
        return new ModelAdditions(builder.build(), builder);
    }

    /** A builder for just these further classes, which sees the entities so far. */
    ModelBuilder then(Map<Class<?>, Overlays.Overlay> classes) {
        Overlays overlays =
                new Overlays(classes, Overlays.NONE.defaults(), false, false, List.of(), Annotations.NONE, Map.of());
        MappingSources more = new MappingSources(
                sources.unitName(),
                List.of(),
                List.of(),
                List.of(),
                SharedCacheMode.NONE,
                sources.twoWay(),
                sources.showsValues(),
                sources.classLoader(),
                sources.instances());
        ModelBuilder next = new ModelBuilder(more, overlays, new Faults(), false);
        next.unit.entities.putAll(unit.entities);
        return next;
    }

    Model build() {
        int earlier = unit.entities.size();
        addClasses();
        List<EntityDraft> drafts = List.copyOf(unit.entities.values()).subList(earlier, unit.entities.size());
        for (Pass pass : Pass.values()) {
            for (EntityDraft entity : drafts) {
                try {
                    run(pass, entity);
                } catch (MappingFault fault) {
                    unit.faults.add(fault);
                }
            }
        }
        Model.Declarations declarations = NamedDeclarations.of(unit);
        Map<Class<?>, BasicType> ownTypes = unit.valueTypes.autoApplied(unit.faults);
        checkLeftovers();
        unit.faults.logIgnored();
        unit.faults.throwIfAny(sources.unitName());

        List<EntityType> entities = new ArrayList<>();
        for (EntityAssembly assembly : assemblies) {
            entities.add(assembly.define());
        }
        return new Model(entities, otherClasses(), unit.schema, declarations, ownTypes, sources.classLoader());
    }

    private void run(Pass pass, EntityDraft entity) {
        switch (pass) {
            case GENERATORS -> unit.generators.collect(entity);
            case IDS_AND_TABLES -> EntityTables.joinAll(entity);

            case ATTRIBUTES -> AttributeMapper.mapAll(entity);
            case DISCRIMINATORS -> Discriminators.map(entity);
            case PARTITIONS -> FeatureReader.partition(entity);
            case VERSIONS -> Hierarchies.findVersion(entity);
            case OWNING_COLLECTIONS -> CollectionMapper.layOut(entity, false);
            case INVERSE_COLLECTIONS -> CollectionMapper.layOut(entity, true);
            case ASSEMBLY -> assemblies.add(new EntityAssembly(entity, sources.cacheMode()));
        }
    }

    private void addClasses() {
        Overlays overlays = unit.descriptions.overlays();
        Set<Class<?>> classes = new LinkedHashSet<>(sources.classes());
        classes.addAll(overlays.classes().keySet());
        classes.addAll(overlays.converters().keySet());
        unit.generators.collect(overlays.named(), "");
        for (Package each : sources.packages()) {
            unit.generators.collect(Annotations.of(each), "");
        }
        for (Class<?> type : classes) {
            try {
                ClassDescription description = unit.descriptions.of(type);
                Converter converter = description.annotations().get(Converter.class);
                if (description.kind() == Kind.ENTITY) {
                    Hierarchies.add(unit, type, classes);
                } else if (converter != null || overlays.converters().containsKey(type)) {
                    boolean annotated = converter != null && converter.autoApply();
                    unit.valueTypes.addConverter(
                            type,
                            overlays.converters()
                                    .getOrDefault(type, Optional.empty())
                                    .orElse(annotated));
                }
            } catch (MappingFault fault) {
                unit.faults.add(fault);
            }
        }
        Hierarchies.checkNames(unit);
    }

    /** Finds the names that nothing has answered to. */
    private void checkLeftovers() {
        for (Overrides.Declared override : unit.overrides) {
            override.check(unit.faults);
        }
        // A column may be missing only because its attribute has a fault.
        if (unit.faults.isEmpty()) {
            unit.schema.check(unit.faults);
        }
    }

    private Model.OtherClasses otherClasses() {
        List<Class<?>> superclasses = new ArrayList<>();
        List<Class<?>> embeddables = new ArrayList<>();
        for (ClassDescription description : unit.descriptions.known()) {
            if (description.kind() == Kind.MAPPED_SUPERCLASS) {
                superclasses.add(description.type());
            } else if (description.kind() == Kind.EMBEDDABLE) {
                embeddables.add(description.type());
            }
        }
        return new Model.OtherClasses(List.copyOf(superclasses), List.copyOf(embeddables));
    }
}
