package io.athanor.internal.mapping.xml;

import io.athanor.internal.mapping.source.Annotations;
import io.athanor.internal.mapping.source.Faults;
import io.athanor.internal.mapping.source.MappingFault;
import io.athanor.internal.mapping.source.SyntheticAnnotation;
import jakarta.persistence.Access;
import jakarta.persistence.AccessType;
import jakarta.persistence.AssociationOverride;
import jakarta.persistence.AttributeOverride;
import jakarta.persistence.Basic;
import jakarta.persistence.CascadeType;
import jakarta.persistence.CollectionTable;
import jakarta.persistence.Column;
import jakarta.persistence.Convert;
import jakarta.persistence.ElementCollection;
import jakarta.persistence.Embedded;
import jakarta.persistence.EmbeddedId;
import jakarta.persistence.Enumerated;
import jakarta.persistence.ForeignKey;
import jakarta.persistence.GeneratedValue;
import jakarta.persistence.Id;
import jakarta.persistence.JoinColumn;
import jakarta.persistence.JoinColumns;
import jakarta.persistence.JoinTable;
import jakarta.persistence.Lob;
import jakarta.persistence.ManyToMany;
import jakarta.persistence.ManyToOne;
import jakarta.persistence.MapKey;
import jakarta.persistence.MapKeyClass;
import jakarta.persistence.MapKeyColumn;
import jakarta.persistence.MapKeyEnumerated;
import jakarta.persistence.MapKeyJoinColumn;
import jakarta.persistence.MapKeyJoinColumns;
import jakarta.persistence.MapKeyTemporal;
import jakarta.persistence.MapsId;
import jakarta.persistence.OneToMany;
import jakarta.persistence.OneToOne;
import jakarta.persistence.OrderBy;
import jakarta.persistence.OrderColumn;
import jakarta.persistence.PrimaryKeyJoinColumn;
import jakarta.persistence.PrimaryKeyJoinColumns;
import jakarta.persistence.SequenceGenerator;
import jakarta.persistence.TableGenerator;
import jakarta.persistence.Transient;
import jakarta.persistence.Version;
import java.lang.annotation.Annotation;
import java.lang.reflect.Array;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.function.Function;
import java.util.stream.Stream;

/** Turns the children of {@code <attributes>} into the annotations of each attribute. */
@SuppressWarnings("deprecation") // @Temporal is deprecated, and still has to be obeyed.
final class AttributeElements {
    private static final Map<String, Class<? extends Annotation>> KINDS = byElementName(
            Id.class,
            EmbeddedId.class,
            Basic.class,
            Version.class,
            ManyToOne.class,
            OneToMany.class,
            OneToOne.class,
            ManyToMany.class,
            ElementCollection.class,
            Embedded.class,
            Transient.class);

    /** The children that are simply an annotation of the same name. */
    private static final Map<String, Class<? extends Annotation>> PLAIN = byElementName(
            Column.class,
            Lob.class,
            jakarta.persistence.Temporal.class,
            Enumerated.class,
            Convert.class,
            GeneratedValue.class,
            TableGenerator.class,
            SequenceGenerator.class,
            AttributeOverride.class,
            AssociationOverride.class,
            OrderBy.class,
            OrderColumn.class,
            MapKey.class,
            MapKeyClass.class,
            MapKeyTemporal.class,
            MapKeyEnumerated.class,
            MapKeyColumn.class,
            JoinTable.class,
            CollectionTable.class);

    private static final List<String> SPECIAL = List.of(
            "cascade",
            "join-column",
            "foreign-key",
            "primary-key-join-column",
            "primary-key-foreign-key",
            "map-key-join-column",
            "map-key-foreign-key",
            "map-key-attribute-override",
            "map-key-convert");

    private final ElementReader reader;

    AttributeElements(ElementReader reader) {
        this.reader = reader;
    }

    @SafeVarargs
    static Map<String, Class<? extends Annotation>> byElementName(Class<? extends Annotation>... types) {
        Map<String, Class<? extends Annotation>> byName = new LinkedHashMap<>();
        for (Class<? extends Annotation> type : types) {
            byName.put(ElementReader.hyphenated(type.getSimpleName()), type);
        }
        return byName;
    }

    Map<String, Annotations> read(XmlElement attributes, Faults faults) {
        attributes.allow(List.of(), KINDS.keySet());
        Map<String, Annotations> byName = new LinkedHashMap<>();
        for (XmlElement element : attributes.children()) {
            Class<? extends Annotation> kind = KINDS.get(element.name());
            try {
                if (kind != null && byName.put(element.attribute("name"), annotations(kind, element)) != null) {
                    throw element.fault(
                            "the attribute '" + element.attribute("name") + "' is mapped twice. Keep one element");
                }
            } catch (MappingFault fault) {
                faults.add(fault);
            }
        }
        return byName;
    }

    private Annotations annotations(Class<? extends Annotation> kind, XmlElement element) {
        if (element.attribute("name").isEmpty()) {
            throw element.fault("<" + element.name() + "> lacks its name. Add it");
        }
        List<String> children = new ArrayList<>(SPECIAL);
        children.addAll(PLAIN.keySet());
        List<Annotation> all = new ArrayList<>();
        all.add(reader.read(
                kind,
                element,
                Map.of("cascade", cascades(element)),
                List.of("name", "access", "id", "maps-id"),
                children));
        if (element.attributes().containsKey("access")) {
            all.add(access(element, element.attribute("access")));
        }
        if (element.attributes().containsKey("id") && element.flag(element.attribute("id"))) {
            all.add(SyntheticAnnotation.of(Id.class, Map.of()));
        }
        if (element.attributes().containsKey("maps-id")) {
            all.add(SyntheticAnnotation.of(MapsId.class, Map.of("value", element.attribute("maps-id"))));
        }
        for (XmlElement child : element.children()) {
            Class<? extends Annotation> plain = PLAIN.get(child.name());
            if (plain != null) {
                all.add(reader.read(plain, child));
            } else if (child.name().equals("map-key-attribute-override")) {
                all.add(reader.read(AttributeOverride.class, underKey(child, "name")));
            } else if (child.name().equals("map-key-convert")) {
                all.add(reader.read(Convert.class, underKey(child, "attribute-name")));
            }
        }
        all.addAll(group(element, JoinColumns.class, JoinColumn.class, "foreign-key"));
        all.addAll(group(element, MapKeyJoinColumns.class, MapKeyJoinColumn.class, "map-key-foreign-key"));
        all.addAll(primaryKeyJoinColumns(element));
        return Annotations.of(all);
    }

    static Access access(XmlElement element, String value) {
        return SyntheticAnnotation.of(Access.class, Map.of("value", element.constant(AccessType.class, value)));
    }

    private static CascadeType[] cascades(XmlElement relationship) {
        XmlElement cascade = relationship.child("cascade");
        if (cascade == null) {
            return new CascadeType[0];
        }
        Function<CascadeType, String> element = type -> "cascade-" + type.name().toLowerCase(Locale.ROOT);
        cascade.allow(List.of(), Stream.of(CascadeType.values()).map(element).toList());
        return Stream.of(CascadeType.values())
                .filter(type -> cascade.child(element.apply(type)) != null)
                .toArray(CascadeType[]::new);
    }

    /** The element as the annotation would have it, which names the key's attributes with a prefix. */
    private static XmlElement underKey(XmlElement element, String attribute) {
        String name = element.attribute(attribute);
        Map<String, String> attributes = new HashMap<>(element.attributes());
        attributes.put(
                attribute,
                name.isEmpty() || name.equals("key") ? "key" : name.startsWith("key.") ? name : "key." + name);
        return new XmlElement(
                element.file(), element.line(), element.name(), attributes, element.text(), element.children());
    }

    List<Annotation> primaryKeyJoinColumns(XmlElement parent) {
        return group(parent, PrimaryKeyJoinColumns.class, PrimaryKeyJoinColumn.class, "primary-key-foreign-key");
    }

    /** Join columns and the foreign key beside them, as their container; nothing if there are neither. */
    private List<Annotation> group(
            XmlElement parent,
            Class<? extends Annotation> container,
            Class<? extends Annotation> column,
            String foreignKeyName) {
        List<XmlElement> elements = parent.children(ElementReader.hyphenated(column.getSimpleName()));
        XmlElement foreignKey = parent.child(foreignKeyName);
        if (elements.isEmpty() && foreignKey == null) {
            return List.of();
        }
        Object columns = Array.newInstance(column, elements.size());
        for (int i = 0; i < elements.size(); i++) {
            Array.set(columns, i, reader.read(column, elements.get(i)));
        }
        Map<String, Object> values = new HashMap<>(Map.of("value", columns));
        if (foreignKey != null) {
            values.put("foreignKey", reader.read(ForeignKey.class, foreignKey));
        }
        return List.of(SyntheticAnnotation.of(container, values));
    }
}
