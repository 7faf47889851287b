package io.athanor.internal.mapping.xml;

import io.athanor.internal.mapping.source.SyntheticAnnotation;
import io.athanor.internal.model.BasicTypes;
import jakarta.persistence.NamedAttributeNode;
import java.lang.annotation.Annotation;
import java.lang.reflect.Array;
import java.lang.reflect.Method;
import java.util.Collection;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import org.jspecify.annotations.Nullable;

/**
 * Reads an element of one mapping file as an annotation. The schema follows the annotations closely: a member is an
 * attribute or a child of the same name in lower case with hyphens, apart from the few that are listed here.
 *
 * @param defaultPackage for class names that have none
 */
record ElementReader(String defaultPackage, ClassLoader loader) {

    private static final Map<String, List<String>> SPELLINGS = Map.ofEntries(
            Map.entry("value", List.of("value", "class", "constraint-mode")),
            Map.entry("type", List.of("class")),
            Map.entry("check", List.of("check-constraint")),
            Map.entry("indexes", List.of("index")),
            Map.entry("foreignKey", List.of("foreign-key", "primary-key-foreign-key")),
            Map.entry("pkJoinColumns", List.of("primary-key-join-column")),
            Map.entry("entities", List.of("entity-result")),
            Map.entry("classes", List.of("constructor-result")),
            Map.entry("columns", List.of("column-result", "column")),
            Map.entry("fields", List.of("field-result")),
            Map.entry("resultClasses", List.of("result-class")),
            Map.entry("attributeNodes", List.of("named-attribute-node")));

    <A extends Annotation> A read(Class<A> type, XmlElement element) {
        return read(type, element, Map.of(), List.of(), List.of());
    }

    /**
     * @param given values that hold for members which the element does not set
     * @param otherAttributes those that the caller reads
     * @param otherChildren those that the caller reads
     */
    <A extends Annotation> A read(
            Class<A> type,
            XmlElement element,
            Map<String, Object> given,
            Collection<String> otherAttributes,
            Collection<String> otherChildren) {
        Map<String, Object> values = new HashMap<>(given);
        Set<String> attributes = new HashSet<>(otherAttributes);
        Set<String> children = new HashSet<>(otherChildren);
        for (Method member : type.getDeclaredMethods()) {
            List<String> spellings = spellings(type, member);
            attributes.addAll(spellings);
            children.addAll(spellings);
            Object value = otherChildren.contains(spellings.get(0)) ? null : value(member, spellings, element);
            if (value != null) {
                values.put(member.getName(), value);
            }
        }
        element.allow(attributes, children);
        for (Method member : type.getDeclaredMethods()) {
            if (member.getDefaultValue() == null && !values.containsKey(member.getName())) {
                throw element.fault("<" + element.name() + "> lacks its "
                        + spellings(type, member).get(0) + ". Add it");
            }
        }
        return SyntheticAnnotation.of(type, values);
    }

    private static List<String> spellings(Class<?> type, Method member) {
        String name = member.getName();
        if (type == NamedAttributeNode.class && name.equals("value")) {
            return List.of("name");
        }
        String singular =
                member.getReturnType().isArray() && name.endsWith("s") ? name.substring(0, name.length() - 1) : name;
        return SPELLINGS.getOrDefault(name, List.of(hyphenated(singular)));
    }

    /** The name that the schema has for a member or an annotation. */
    static String hyphenated(String name) {
        StringBuilder text = new StringBuilder();
        for (int i = 0; i < name.length(); i++) {
            char letter = name.charAt(i);
            text.append(i > 0 && Character.isUpperCase(letter) ? "-" : "").append(Character.toLowerCase(letter));
        }
        return text.toString();
    }

    private @Nullable Object value(Method member, List<String> spellings, XmlElement element) {
        Class<?> type = member.getReturnType();
        for (String spelling : spellings) {
            List<XmlElement> children = element.children(spelling);
            if (type.isArray() && !children.isEmpty()) {
                Object array = Array.newInstance(type.getComponentType(), children.size());
                for (int i = 0; i < children.size(); i++) {
                    Array.set(array, i, value(type.getComponentType(), children.get(i)));
                }
                return array;
            }
            if (!children.isEmpty()) {
                return value(type, children.get(0));
            }
            if (element.attributes().containsKey(spelling)) {
                return value(type, element.attribute(spelling), element);
            }
        }
        return member.getName().equals("value") && !element.text().isEmpty()
                ? value(type, element.text(), element)
                : null;
    }

    private Object value(Class<?> type, XmlElement element) {
        return type.isAnnotation()
                ? read(type.asSubclass(Annotation.class), element)
                : value(type, element.text(), element);
    }

    private Object value(Class<?> type, String text, XmlElement element) {
        if (type == String.class) {
            return text;
        }
        if (type == boolean.class) {
            return element.flag(text);
        }
        if (type == Class.class) {
            return load(text, element);
        }
        if (type.isEnum()) {
            return element.constant(type, text);
        }
        if (type != int.class) {
            throw element.fault(
                    "'" + text + "' is given as an attribute of <" + element.name() + ">. Use a child element");
        }
        try {
            return Integer.valueOf(text);
        } catch (NumberFormatException e) {
            throw element.fault("'" + text + "' is not allowed in <" + element.name() + ">. Use a whole number");
        }
    }

    Class<?> load(String name, XmlElement element) {
        if (name.isEmpty()) {
            throw element.fault("<" + element.name() + "> names no class. Add one");
        }
        Class<?> primitive = BasicTypes.primitive(name);
        if (primitive != null) {
            return primitive;
        }
        Class<?> found = defaultPackage.isEmpty() ? null : ClassNames.find(defaultPackage + "." + name, loader);
        found = found != null ? found : ClassNames.find(name, loader);
        found = found != null ? found : ClassNames.find("java.lang." + name, loader);
        if (found == null) {
            throw element.fault("the class '" + name
                    + "' was not found. Correct its name or <package>, or add it to the class path");
        }
        return found;
    }
}
