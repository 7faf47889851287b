package io.athanor.internal.mapping.xml;

import io.athanor.internal.mapping.source.MappingFault;
import io.athanor.internal.text.Nearest;
import jakarta.persistence.PersistenceException;
import java.io.InputStream;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collection;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Objects;
import javax.xml.XMLConstants;
import javax.xml.stream.XMLInputFactory;
import javax.xml.stream.XMLStreamConstants;
import javax.xml.stream.XMLStreamException;
import javax.xml.stream.XMLStreamReader;
import org.jspecify.annotations.Nullable;

/**
 * An element of an XML file, by its local name, so that every version of a schema reads alike. Texts and attribute
 * values come without the space around them.
 */
public record XmlElement(
        String file, int line, String name, Map<String, String> attributes, String text, List<XmlElement> children) {

    private static final int MAX_DEPTH = 64;

    /** The root element. The encoding is the file's own; a DTD is never read, nor an entity that it declares. */
    public static XmlElement read(String file, InputStream content) {
        XMLInputFactory factory = XMLInputFactory.newDefaultFactory();
        factory.setProperty(XMLInputFactory.SUPPORT_DTD, false);
        factory.setProperty(XMLInputFactory.IS_SUPPORTING_EXTERNAL_ENTITIES, false);
        try {
            XMLStreamReader reader = factory.createXMLStreamReader(content);
            while (reader.next() != XMLStreamConstants.START_ELEMENT) {
                // The prolog holds nothing of use.
            }
            XmlElement root = element(file, reader, 0);
            while (reader.hasNext()) {
                reader.next();
            }
            return root;
        } catch (XMLStreamException e) {
            String line =
                    e.getLocation() == null ? "" : ", line " + e.getLocation().getLineNumber();
            String problem = String.valueOf(e.getMessage()).replaceFirst("(?s)^ParseError.*?Message: ", "");
            throw new PersistenceException(file + line + ": the XML is not well-formed. " + problem, e);
        }
    }

    private static XmlElement element(String file, XMLStreamReader reader, int depth) throws XMLStreamException {
        int line = reader.getLocation().getLineNumber();
        if (depth > MAX_DEPTH) {
            throw new PersistenceException(
                    file + ", line " + line + ": elements are nested more than " + MAX_DEPTH + " deep");
        }
        String name = reader.getLocalName();
        Map<String, String> attributes = new LinkedHashMap<>();
        for (int i = 0; i < reader.getAttributeCount(); i++) {
            String namespace = reader.getAttributeNamespace(i);
            if (namespace == null || namespace.equals(XMLConstants.NULL_NS_URI)) {
                attributes.put(
                        reader.getAttributeLocalName(i),
                        reader.getAttributeValue(i).strip());
            }
        }
        String namespace = reader.getNamespaceURI();
        StringBuilder text = new StringBuilder();
        List<XmlElement> children = new ArrayList<>();
        while (reader.next() != XMLStreamConstants.END_ELEMENT) {
            if (reader.isStartElement()) {
                boolean foreign = !Objects.equals(namespace, reader.getNamespaceURI());
                XmlElement child = element(file, reader, depth + 1);
                if (!foreign) {
                    children.add(child);
                }
            } else if (reader.isCharacters() || reader.getEventType() == XMLStreamConstants.CDATA) {
                text.append(reader.getText());
            }
        }
        return new XmlElement(file, line, name, attributes, text.toString().strip(), children);
    }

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

    /** Refuses any attribute or child that is not named here. A description is allowed everywhere. */
    public void allow(Collection<String> attributeNames, Collection<String> childNames) {
        for (String attribute : attributes.keySet()) {
            if (!attributeNames.contains(attribute)) {
                throw fault("<" + name + "> has no attribute '" + attribute + "'. Correct or remove it."
                        + Nearest.suggestion(attribute, attributeNames));
            }
        }
        for (XmlElement child : children) {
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
