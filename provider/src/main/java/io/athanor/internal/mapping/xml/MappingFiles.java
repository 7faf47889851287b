package io.athanor.internal.mapping.xml;

import io.athanor.internal.mapping.source.Annotations;
import io.athanor.internal.mapping.source.Faults;
import io.athanor.internal.mapping.source.MappingFault;
import io.athanor.internal.mapping.source.Overlays;
import io.athanor.internal.mapping.source.Overlays.Defaults;
import io.athanor.internal.mapping.source.Overlays.Listener;
import io.athanor.internal.mapping.source.Overlays.Overlay;
import io.athanor.internal.mapping.source.SyntheticAnnotation;
import jakarta.persistence.AccessType;
import jakarta.persistence.AssociationOverride;
import jakarta.persistence.AttributeOverride;
import jakarta.persistence.Cacheable;
import jakarta.persistence.Convert;
import jakarta.persistence.DiscriminatorColumn;
import jakarta.persistence.DiscriminatorValue;
import jakarta.persistence.Embeddable;
import jakarta.persistence.Entity;
import jakarta.persistence.ExcludeDefaultListeners;
import jakarta.persistence.ExcludeSuperclassListeners;
import jakarta.persistence.IdClass;
import jakarta.persistence.Inheritance;
import jakarta.persistence.MappedSuperclass;
import jakarta.persistence.NamedEntityGraph;
import jakarta.persistence.NamedNativeQuery;
import jakarta.persistence.NamedQuery;
import jakarta.persistence.NamedStoredProcedureQuery;
import jakarta.persistence.PostLoad;
import jakarta.persistence.PostPersist;
import jakarta.persistence.PostRemove;
import jakarta.persistence.PostUpdate;
import jakarta.persistence.PrePersist;
import jakarta.persistence.PreRemove;
import jakarta.persistence.PreUpdate;
import jakarta.persistence.SecondaryTable;
import jakarta.persistence.SequenceGenerator;
import jakarta.persistence.SqlResultSetMapping;
import jakarta.persistence.Table;
import jakarta.persistence.TableGenerator;
import java.lang.annotation.Annotation;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import org.jspecify.annotations.Nullable;

/** Reads a unit's {@code orm.xml} files. */
public final class MappingFiles {
    private static final Map<String, Class<? extends Annotation>> KINDS =
            AttributeElements.byElementName(Entity.class, MappedSuperclass.class, Embeddable.class);

    private static final Map<String, Class<? extends Annotation>> NAMED = AttributeElements.byElementName(
            SequenceGenerator.class,
            TableGenerator.class,
            NamedQuery.class,
            NamedNativeQuery.class,
            NamedStoredProcedureQuery.class,
            SqlResultSetMapping.class);

    private static final Map<String, Class<? extends Annotation>> OF_CLASS = AttributeElements.byElementName(
            Table.class,
            SecondaryTable.class,
            IdClass.class,
            Inheritance.class,
            DiscriminatorValue.class,
            DiscriminatorColumn.class,
            ExcludeDefaultListeners.class,
            ExcludeSuperclassListeners.class,
            AttributeOverride.class,
            AssociationOverride.class,
            Convert.class,
            NamedEntityGraph.class);

    private static final Map<String, Class<? extends Annotation>> CALLBACKS = AttributeElements.byElementName(
            PrePersist.class,
            PostPersist.class,
            PreRemove.class,
            PostRemove.class,
            PreUpdate.class,
            PostUpdate.class,
            PostLoad.class);

    private final ClassLoader loader;
    private final Faults faults;
    private final Map<Class<?>, Overlay> classes = new LinkedHashMap<>();
    private final Map<Class<?>, Optional<Boolean>> converters = new LinkedHashMap<>();
    private final List<Annotation> named = new ArrayList<>();
    private final List<Listener> defaultListeners = new ArrayList<>();
    private Defaults unitDefaults = Overlays.NONE.defaults();
    private boolean complete;

    private boolean cascadePersist;

    private MappingFiles(ClassLoader loader, Faults faults) {
        this.loader = loader;
        this.faults = faults;
    }

    public static Overlays read(List<XmlElement> files, ClassLoader loader, Faults faults) {
        MappingFiles all = new MappingFiles(loader, faults);
        files.forEach(file -> all.attempt(() -> all.readUnitMetadata(file)));
        files.forEach(file -> all.attempt(() -> all.readFile(file)));
        return new Overlays(
                all.classes,
                all.unitDefaults,
                all.complete,
                all.cascadePersist,
                all.defaultListeners,
                Annotations.of(all.named),
                all.converters);
    }

    public static boolean delimitsIdentifiers(XmlElement file) {
        XmlElement metadata = file.child("persistence-unit-metadata");
        XmlElement defaults = metadata == null ? null : metadata.child("persistence-unit-defaults");
        return defaults != null && defaults.child("delimited-identifiers") != null;
    }

    private void attempt(Runnable step) {
        try {
            step.run();
        } catch (MappingFault fault) {
            faults.add(fault);
        }
    }

    private void readUnitMetadata(XmlElement file) {
        XmlElement metadata = file.child("persistence-unit-metadata");
        if (metadata == null) {
            return;
        }
        metadata.allow(List.of(), List.of("xml-mapping-metadata-complete", "persistence-unit-defaults"));
        complete |= metadata.child("xml-mapping-metadata-complete") != null;
        for (XmlElement defaults : metadata.children("persistence-unit-defaults")) {
            defaults.allow(
                    List.of(),
                    List.of(
                            "schema",
                            "catalog",
                            "delimited-identifiers",
                            "access",
                            "cascade-persist",
                            "entity-listeners"));
            unitDefaults = defaults(defaults);

            cascadePersist |= defaults.child("cascade-persist") != null;
            defaultListeners.addAll(Objects.requireNonNullElse(
                    listeners(defaults, new ElementReader(file.text("package"), loader)), List.of()));
        }
    }

    private Defaults defaults(XmlElement element) {
        XmlElement access = element.child("access");
        return new Defaults(
                element.child("schema") == null ? unitDefaults.schema() : element.text("schema"),
                element.child("catalog") == null ? unitDefaults.catalog() : element.text("catalog"),
                access == null ? unitDefaults.access() : access.constant(AccessType.class, access.text()));
    }

    private void readFile(XmlElement file) {
        if (!file.name().equals("entity-mappings")) {
            throw file.fault(
                    "a mapping file starts with <entity-mappings>, not <" + file.name() + ">. Name another file");
        }
        file.allow(
                List.of("version"),
                names(
                        List.of("persistence-unit-metadata", "package", "schema", "catalog", "access", "converter"),
                        List.of(KINDS, NAMED)));
        ElementReader reader = new ElementReader(file.text("package"), loader);
        Defaults defaults = defaults(file);
        for (XmlElement element : file.children()) {
            attempt(() -> {
                if (KINDS.containsKey(element.name())) {
                    readClass(element, reader, defaults);
                } else if (NAMED.containsKey(element.name())) {
                    named.add(readNamed(element, reader, defaults));
                } else if (element.name().equals("converter")) {
                    element.allow(List.of("class", "auto-apply"), List.of());
                    Optional<String> autoApply =
                            Optional.ofNullable(element.attributes().get("auto-apply"));
                    converters.put(reader.load(element.attribute("class"), element), autoApply.map(element::flag));
                }
            });
        }
    }

    private static List<String> names(List<String> plain, List<Map<String, Class<? extends Annotation>>> tables) {
        List<String> names = new ArrayList<>(plain);
        tables.forEach(table -> names.addAll(table.keySet()));
        return names;
    }

    private static Annotation readNamed(XmlElement element, ElementReader reader, Defaults defaults) {
        Map<String, Object> given = Map.of("schema", defaults.schema(), "catalog", defaults.catalog());
        return reader.read(Objects.requireNonNull(NAMED.get(element.name())), element, given, List.of(), List.of());
    }

    private void readClass(XmlElement element, ElementReader reader, Defaults defaults) {
        Class<?> type = reader.load(element.attribute("class"), element);
        boolean classComplete = element.attributes().containsKey("metadata-complete")
                && element.flag(element.attribute("metadata-complete"));
        Entity annotated = complete || classComplete ? null : type.getDeclaredAnnotation(Entity.class);
        AttributeElements attributeElements = new AttributeElements(reader);

        List<Annotation> all = new ArrayList<>();
        all.add(reader.read(
                Objects.requireNonNull(KINDS.get(element.name())),
                element,
                Map.of("name", annotated == null ? "" : annotated.name()),
                List.of("class", "access", "cacheable", "metadata-complete"),
                names(
                        List.of("attributes", "entity-listeners", "primary-key-join-column", "primary-key-foreign-key"),
                        List.of(OF_CLASS, NAMED, CALLBACKS))));
        if (element.attributes().containsKey("access")) {
            all.add(AttributeElements.access(element, element.attribute("access")));
        }
        if (element.attributes().containsKey("cacheable")) {
            all.add(SyntheticAnnotation.of(
                    Cacheable.class, Map.of("value", element.flag(element.attribute("cacheable")))));
        }
        all.addAll(attributeElements.primaryKeyJoinColumns(element));
        for (XmlElement child : element.children()) {
            if (OF_CLASS.containsKey(child.name())) {
                all.add(reader.read(OF_CLASS.get(child.name()), child));
            } else if (NAMED.containsKey(child.name())) {
                // A generator with no name belongs to its entity alone.
                (child.attribute("name").isEmpty() ? all : named).add(readNamed(child, reader, defaults));
            }
        }
        XmlElement attributes = element.child("attributes");
        faults.locate(type.getName(), element.where());
        for (XmlElement attribute : attributes == null ? List.<XmlElement>of() : attributes.children()) {
            faults.locate(type.getName() + "." + attribute.attribute("name"), attribute.where());
        }
        Overlay overlay = new Overlay(
                Annotations.of(all),
                classComplete,
                defaults,
                attributes == null ? Map.of() : attributeElements.read(attributes, faults),
                callbacks(element),
                listeners(element, reader));
        if (classes.putIfAbsent(type, overlay) != null) {
            throw element.fault(
                    type.getName() + " is mapped a second time here. Keep one element for it among the unit's files");
        }
    }

    private static Map<Class<? extends Annotation>, String> callbacks(XmlElement owner) {
        Map<Class<? extends Annotation>, String> methods = new HashMap<>();
        for (XmlElement child : owner.children()) {
            if (CALLBACKS.containsKey(child.name())) {
                child.allow(List.of("method-name"), List.of());
                methods.put(CALLBACKS.get(child.name()), child.attribute("method-name"));
            }
        }
        return methods;
    }

    private static @Nullable List<Listener> listeners(XmlElement owner, ElementReader reader) {
        XmlElement list = owner.child("entity-listeners");
        if (list == null) {
            return null;
        }
        list.allow(List.of(), List.of("entity-listener"));
        List<Listener> listeners = new ArrayList<>();
        for (XmlElement listener : list.children("entity-listener")) {
            listener.allow(List.of("class"), CALLBACKS.keySet());
            listeners.add(new Listener(reader.load(listener.attribute("class"), listener), callbacks(listener)));
        }
        return listeners;
    }
}
