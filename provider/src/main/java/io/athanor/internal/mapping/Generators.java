package io.athanor.internal.mapping;

import io.athanor.internal.mapping.source.Annotations;
import io.athanor.internal.mapping.source.ClassDescription;
import io.athanor.internal.mapping.source.Descriptions;
import io.athanor.internal.mapping.source.Overlays.Defaults;
import io.athanor.internal.mapping.table.ColumnSpec;
import io.athanor.internal.mapping.table.Naming;
import io.athanor.internal.mapping.table.SchemaDraft;
import io.athanor.internal.mapping.table.TableDraft;
import io.athanor.internal.model.Attribute;
import io.athanor.internal.model.AttributePath;
import io.athanor.internal.model.BasicMapping;
import io.athanor.internal.model.BasicType;
import io.athanor.internal.model.EmbeddedMapping;
import io.athanor.internal.model.IdGeneration;
import io.athanor.internal.model.Identity;
import io.athanor.internal.model.ValueMapping;
import io.athanor.internal.sql.Identifier;
import io.athanor.internal.sql.QualifiedName;
import io.athanor.internal.sql.SqlType.Scalar;
import io.athanor.internal.sql.ddl.SchemaDefinition;
import io.athanor.internal.text.Nearest;
import jakarta.persistence.GeneratedValue;
import jakarta.persistence.GenerationType;
import jakarta.persistence.SequenceGenerator;
import jakarta.persistence.TableGenerator;
import java.lang.annotation.Annotation;
import java.lang.reflect.AnnotatedElement;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.UUID;
import org.jspecify.annotations.Nullable;

/** Works out where generated ids come from, and adds the sequences and tables that they need. */
final class Generators {
    private static final int ALLOCATION_SIZE = 50;

    private final Descriptions descriptions;
    private final Naming names;
    private final SchemaDraft schema;
    private final Map<String, Annotation> byName = new HashMap<>();
    private final Map<String, Annotations> byPackage = new HashMap<>();

    Generators(Descriptions descriptions, Naming names, SchemaDraft schema) {
        this.descriptions = descriptions;
        this.names = names;
        this.schema = schema;
    }

    /** Makes the generators that an entity declares known to the whole unit. */
    void collect(EntityDraft entity) {
        for (ClassDescription description : entity.ownClasses()) {
            collect(description.annotations(), entity.type.name());
            collect(ofPackage(description), "");
        }
        for (Site site : entity.sites.values()) {
            collect(site.annotations(), entity.type.name());
        }
    }

    void collect(Annotations annotations, String defaultName) {
        for (Annotation annotation : annotations.all()) {
            String name = nameOf(annotation);
            if (name != null && !(name + defaultName).isEmpty()) {
                byName.putIfAbsent(name.isEmpty() ? defaultName : name, annotation);
            }
        }
    }

    private Annotations ofPackage(ClassDescription description) {
        Annotations known = byPackage.get(description.type().getPackageName());
        if (known == null) {
            known = descriptions.overlays().complete()
                    ? Annotations.NONE
                    : Annotations.of(description.type().getPackage());
            byPackage.put(description.type().getPackageName(), known);
        }
        return known;
    }

    private static @Nullable String nameOf(Annotation annotation) {
        if (annotation instanceof SequenceGenerator sequence) {
            return sequence.name();
        }
        return annotation instanceof TableGenerator table ? table.name() : null;
    }

    /** @param attributes those of the id, one for each site */
    List<Identity.Generated> of(EntityDraft root, List<Site> sites, List<Attribute> attributes) {
        List<Identity.Generated> generated = new ArrayList<>();
        for (int i = 0; i < sites.size(); i++) {
            Site site = sites.get(i);
            Attribute attribute = attributes.get(i);
            add(generated, site, site.annotations(), List.of(attribute));
            if (attribute.mapping() instanceof EmbeddedMapping embedded) {
                ClassDescription embeddable = descriptions.of(embedded.javaType());
                for (Attribute part : embedded.attributes()) {
                    add(
                            generated,
                            site,
                            embeddable.written(
                                    (AnnotatedElement) part.property().member()),
                            List.of(attribute, part));
                }
            }
        }
        for (Identity.Generated each : generated) {
            if (each.generation() instanceof IdGeneration.IdentityColumn
                    && (sites.size() > 1 || each.path().steps().size() > 1 || root.isScattered())) {
                throw sites.get(0)
                        .fault("IDENTITY needs an id of one column, in a hierarchy with one root table. Use SEQUENCE");
            }
        }
        return List.copyOf(generated);
    }

    private void add(List<Identity.Generated> generated, Site site, Annotations annotations, List<Attribute> steps) {
        GeneratedValue declared = annotations.get(GeneratedValue.class);
        AttributePath path = new AttributePath(steps);
        Map<String, ValueMapping> derived = site.entity().derivedIdParts;
        if (declared == null || (!derived.isEmpty() && derived.containsKey(path.toString()))) {
            return;
        }
        if (!(path.last().mapping() instanceof BasicMapping basic)) {
            throw site.fault("only a basic attribute can be generated. Remove @GeneratedValue");
        }
        generated.add(new Identity.Generated(path, generation(site, annotations, declared, basic)));
    }

    private IdGeneration generation(Site site, Annotations annotations, GeneratedValue declared, BasicMapping id) {
        GenerationType strategy = declared.strategy();
        Class<?> type = id.javaType();
        boolean holdsUuid = type == UUID.class || type == String.class;
        Annotation generator = strategy == GenerationType.IDENTITY || strategy == GenerationType.UUID
                ? null
                : find(site, annotations, declared);
        if (strategy == GenerationType.UUID || (strategy == GenerationType.AUTO && holdsUuid && generator == null)) {
            if (!holdsUuid) {
                throw site.fault("a UUID cannot be generated into a " + type.getSimpleName()
                        + ". Make the id a UUID or a String");
            }
            return new IdGeneration.Uuid();
        }
        boolean integral = Number.class.isAssignableFrom(type) && type != Float.class && type != Double.class;
        if (!integral && (type != String.class || strategy == GenerationType.IDENTITY)) {
            throw site.fault("the strategy " + strategy + " generates whole numbers, not a " + type.getSimpleName()
                    + ". Make the id a Long, or use a UUID with the strategy UUID");
        }
        if (generator != null && !fits(generator, declared)) {
            site.unit()
                    .faults
                    .warn(
                            site.where(),
                            "the strategy " + strategy + " has no effect, since its generator is a @"
                                    + generator.annotationType().getSimpleName() + ". Make the two agree");
        }
        TableDraft table = site.entity().table;
        if (strategy == GenerationType.IDENTITY) {
            table.identity(id.slot().column());
            return new IdGeneration.IdentityColumn(table.name(), id.slot().column());
        }
        if (generator instanceof TableGenerator || (generator == null && strategy == GenerationType.TABLE)) {
            return table(site, (TableGenerator) generator);
        }
        return sequence(site, (SequenceGenerator) generator, declared.generator());
    }

    /** The nearest declaration wins, so that classes can each use one name for a generator of their own. */
    private @Nullable Annotation find(Site site, Annotations annotations, GeneratedValue declared) {
        EntityDraft entity = site.entity();
        String wanted = declared.generator().isEmpty() ? entity.type.name() : declared.generator();
        List<Annotations> scopes =
                new ArrayList<>(List.of(descriptions.overlays().named(), annotations));
        for (int i = entity.lineage.size() - 1; i >= 0; i--) {
            scopes.add(entity.lineage.get(i).annotations());
        }
        for (Annotations scope : scopes) {
            for (Annotation candidate : scope.all()) {
                String name = nameOf(candidate);
                if (wanted.equals(name)
                        || ("".equals(name) && wanted.equals(entity.type.name()) && fits(candidate, declared))) {
                    return candidate;
                }
            }
        }
        if (!declared.generator().isEmpty()) {
            if (!byName.containsKey(wanted)
                    && Nearest.to(wanted, byName.keySet()).isPresent()) {
                throw site.fault("there is no generator named '" + wanted
                        + "'. Declare it with @SequenceGenerator or @TableGenerator."
                        + Nearest.suggestion(wanted, byName.keySet()));
            }
            return byName.get(wanted);
        }
        Annotation named = byName.get(wanted);
        if (named != null && fits(named, declared)) {
            return named;
        }
        for (Annotation recipe : ofPackage(entity.description).all()) {
            if ("".equals(nameOf(recipe)) && fits(recipe, declared)) {
                return recipe;
            }
        }
        return null;
    }

    private static boolean fits(Annotation generator, GeneratedValue declared) {
        return declared.strategy() == GenerationType.AUTO
                || (declared.strategy() == GenerationType.TABLE) == generator instanceof TableGenerator;
    }

    private IdGeneration sequence(Site site, @Nullable SequenceGenerator declared, String generatorName) {
        QualifiedName table = site.entity().table.name();
        Identifier fallback = names.or(
                declared == null ? generatorName : declared.name(), Naming.join(table.name(), names.of("SEQ")));
        IdGeneration.Sequence sequence;
        if (declared == null) {
            sequence = new IdGeneration.Sequence(qualified(site, "", "", "", fallback), 1, ALLOCATION_SIZE);
        } else {
            QualifiedName name =
                    qualified(site, declared.catalog(), declared.schema(), declared.sequenceName(), fallback);
            sequence = new IdGeneration.Sequence(
                    name, declared.initialValue(), allocationSize(site, declared.allocationSize()));
        }
        schema.sequence(
                site.where(),
                new SchemaDefinition.Sequence(
                        sequence.name(),
                        sequence.initialValue(),
                        sequence.allocationSize(),
                        declared == null ? "" : declared.options()));
        return sequence;
    }

    /** A generator's name may carry its schema before a dot. */
    private QualifiedName qualified(Site site, String catalog, String schemaName, String name, Identifier fallback) {
        Defaults defaults = site.entity().description.defaults();
        int dot = Identifier.of(name).quoted() ? -1 : name.indexOf('.');
        return names.qualify(
                catalog,
                dot < 0 ? schemaName : name.substring(0, dot),
                names.or(name.substring(dot + 1), fallback),
                defaults);
    }

    private IdGeneration table(Site site, @Nullable TableGenerator declared) {
        Identifier fallback = names.or(declared == null ? "" : declared.name(), "hibernate_sequences");
        String segment = site.entity().table.name().name().text();
        IdGeneration.Table generation = declared == null
                ? new IdGeneration.Table(
                        qualified(site, "", "", "", fallback),
                        names.of("sequence_name"),
                        names.of("next_val"),
                        "default",
                        0,
                        ALLOCATION_SIZE)
                : new IdGeneration.Table(
                        qualified(site, declared.catalog(), declared.schema(), declared.table(), fallback),
                        names.or(declared.pkColumnName(), "sequence_name"),
                        names.or(declared.valueColumnName(), "next_val"),
                        declared.pkColumnValue().isEmpty() ? segment : declared.pkColumnValue(),
                        declared.initialValue(),
                        allocationSize(site, declared.allocationSize()));
        TableDraft table = schema.table(generation.name());
        table.add(
                ColumnSpec.DEFAULT.define(
                        generation.keyColumn(), new BasicType(String.class, Scalar.VARCHAR, null), List.of()),
                false);
        table.add(
                ColumnSpec.DEFAULT.define(
                        generation.valueColumn(), new BasicType(Long.class, Scalar.BIGINT, null), List.of()),
                false);
        table.primaryKey(List.of(generation.keyColumn()));
        table.initialRow(List.of(generation.segment(), (long) generation.initialValue()));
        if (declared != null) {
            table.declare(site.where(), declared.uniqueConstraints(), declared.indexes(), declared.options());
        }
        return generation;
    }

    private static int allocationSize(Site site, int size) {
        if (size < 1) {
            throw site.fault("its generator has an allocationSize of " + size + ". Make it 1 or more");
        }
        return size;
    }
}
