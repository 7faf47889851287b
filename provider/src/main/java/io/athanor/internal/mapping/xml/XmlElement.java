package io.athanor.internal.mapping.xml;

import io.athanor.internal.mapping.source.MappingFault;
import io.athanor.internal.text.Nearest;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collection;
import java.util.HashSet;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Set;
import org.jspecify.annotations.Nullable;

/**
 * An element of an XML file, by its local name, so that every version of a schema reads alike. Texts and attribute
 * values come without the space around them.
 */
public record XmlElement(
        String file, int line, String name, Map<String, String> attributes, String text, List<XmlElement> children) {

    /** The elements of both schemas that stand at most once in their parent. A second would go unread. */
    private static final Set<String> SINGLE = Set.of(
            "provider",
            "jta-data-source",
            "non-jta-data-source",
            "exclude-unlisted-classes",
            "shared-cache-mode",
            "validation-mode",
            "persistence-unit-metadata",
            "package",
            "schema",
            "catalog",
            "access",
            "table",
            "id-class",
            "inheritance",
            "discriminator-value",
            "discriminator-column",
            "entity-listeners",
            "attributes",
            "column",
            "generated-value",
            "join-table",
            "collection-table",
            "order-by",
            "order-column",
            "query");

    public String where() {
        return file + ", line " + line;
    }

    /** Empty if it is absent. */
    public String attribute(String attribute) {
        return attributes.getOrDefault(attribute, "");
    }

    public @Nullable XmlElement child(String element) {
        List<XmlElement> found = children(element);
        return found.isEmpty() ? null : found.get(0);
    }

    public List<XmlElement> children(String element) {
        List<XmlElement> found = new ArrayList<>();
        for (XmlElement child : children) {
            if (child.name.equals(element)) {
                found.add(child);
            }
        }
        return found;
    }

    /** The text of a child; empty if there is none. */
    public String text(String element) {
        XmlElement child = child(element);
        return child == null ? "" : child.text;
    }

    public MappingFault fault(String problem) {
        return new MappingFault(where(), problem);
    }

    /** Refuses any attribute or child that is not named here, and a repeated one. A description is allowed everywhere. */
    public void allow(Collection<String> attributeNames, Collection<String> childNames) {
        for (String attribute : attributes.keySet()) {
            if (!attributeNames.contains(attribute)) {
                throw fault("<" + name + "> has no attribute '" + attribute + "'. Correct or remove it."
                        + Nearest.suggestion(attribute, attributeNames));
            }
        }
        Set<String> seen = new HashSet<>();
        for (XmlElement child : children) {
            if (!seen.add(child.name) && SINGLE.contains(child.name) && !name.equals("constructor-result")) {
                throw child.fault("<" + name + "> has a second <" + child.name + ">. Make one of the two");
            }
            if (!childNames.contains(child.name) && !child.name.equals("description")) {
                throw child.fault("<" + child.name + "> does not belong in <" + name + ">. Correct or remove it."
                        + Nearest.suggestion(child.name, childNames));
            }
        }
    }

    /** Reads a value of this element as one of an enum's constants. */
    public <E> E constant(Class<E> type, String value) {
        for (E constant : type.getEnumConstants()) {
            if (((Enum<?>) constant).name().equalsIgnoreCase(value)) {
                return constant;
            }
        }
        throw fault("'" + value + "' is not allowed in <" + name + ">. Use one of "
                + Arrays.toString(type.getEnumConstants()));
    }

    /** Reads a value of this element as a boolean of XML Schema. */
    public boolean flag(String value) {
        return switch (value.toLowerCase(Locale.ROOT)) {
            case "true", "1" -> true;
            case "false", "0" -> false;
            default -> throw fault("'" + value + "' is not allowed in <" + name + ">. Use true or false");
        };
    }
}
