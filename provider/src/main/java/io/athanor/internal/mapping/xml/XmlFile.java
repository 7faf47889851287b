package io.athanor.internal.mapping.xml;

import io.athanor.internal.text.TextFile;
import jakarta.persistence.PersistenceException;
import java.io.StringReader;
import java.nio.charset.Charset;
import java.nio.charset.StandardCharsets;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import javax.xml.stream.XMLInputFactory;
import javax.xml.stream.XMLStreamConstants;
import javax.xml.stream.XMLStreamException;
import javax.xml.stream.XMLStreamReader;
import org.jspecify.annotations.Nullable;

/** Reads a {@code persistence.xml} or {@code orm.xml}. A DTD is never read, nor an entity that it declares. */
public final class XmlFile {
    private static final int MAX_DEPTH = 64;
    private static final int MAX_DECLARATION = 200;

    private final String file;
    private final XMLStreamReader reader;

    /** Space before the declaration is not XML, but harms no one. The parser sees neither it nor its lines. */
    private final int linesSkipped;

    private XmlFile(String file, XMLStreamReader reader, int linesSkipped) {
        this.file = file;
        this.reader = reader;
        this.linesSkipped = linesSkipped;
    }

    /** @return the root element */
    public static XmlElement read(String file, byte[] content) {
        String text = TextFile.decode(file, content, declaredEncoding(file, content));
        String xml = text.stripLeading();
        int linesSkipped = 0;
        for (int i = 0; i < text.length() - xml.length(); i++) {
            linesSkipped += text.charAt(i) == '\n' ? 1 : 0;
        }
        XMLInputFactory factory = XMLInputFactory.newDefaultFactory();
        factory.setProperty(XMLInputFactory.SUPPORT_DTD, false);
        factory.setProperty(XMLInputFactory.IS_SUPPORTING_EXTERNAL_ENTITIES, false);
        try {
            return new XmlFile(file, factory.createXMLStreamReader(new StringReader(xml)), linesSkipped).root();
        } catch (XMLStreamException e) {
            int line = e.getLocation() == null ? 1 : Math.max(1, e.getLocation().getLineNumber());
            String problem = String.valueOf(e.getMessage()).replaceFirst("(?s)^ParseError.*?Message: ", "");
            throw new PersistenceException(
                    file + ", line " + (line + linesSkipped) + ": the XML is not well-formed. " + problem, e);
        }
    }

    /** A declaration that can be read as ASCII is in neither UTF-16 nor UTF-32, whatever it says. */
    private static Charset declaredEncoding(String file, byte[] content) {
        String head =
                new String(content, 0, Math.min(content.length, MAX_DECLARATION), StandardCharsets.ISO_8859_1).strip();
        int word = head.indexOf("encoding");
        if (!head.startsWith("<?xml") || word < 0 || word > head.indexOf("?>")) {
            return StandardCharsets.UTF_8;
        }
        String[] quoted = head.substring(word).replace('\'', '"').split("\"", -1);
        String name = quoted.length < 3 ? "UTF" : quoted[1].strip();
        try {
            return name.toUpperCase(Locale.ROOT).startsWith("UTF") ? StandardCharsets.UTF_8 : Charset.forName(name);
        } catch (IllegalArgumentException e) {
            throw new PersistenceException(
                    file + ", line 1: there is no encoding '" + name + "'. Save and declare the file as UTF-8.", e);
        }
    }

    private XmlElement root() throws XMLStreamException {
        while (reader.next() != XMLStreamConstants.START_ELEMENT) {
            // The prolog holds nothing of use.
        }
        XmlElement root = element(0);
        while (reader.hasNext()) {
            reader.next();
        }
        return root;
    }

    private XmlElement element(int depth) throws XMLStreamException {
        int line = reader.getLocation().getLineNumber() + linesSkipped;
        if (depth > MAX_DEPTH) {
            throw new PersistenceException(
                    file + ", line " + line + ": elements are nested more than " + MAX_DEPTH + " deep");
        }
        String name = reader.getLocalName();
        String namespace = reader.getNamespaceURI();
        Map<String, String> attributes = attributes();
        StringBuilder text = new StringBuilder();
        List<XmlElement> children = new ArrayList<>();
        while (reader.next() != XMLStreamConstants.END_ELEMENT) {
            if (reader.isStartElement()) {
                boolean foreign = isForeign(reader.getNamespaceURI(), namespace);
                XmlElement child = element(depth + 1);
                if (!foreign) {
                    children.add(child);
                }
            } else if (reader.isCharacters() || reader.getEventType() == XMLStreamConstants.CDATA) {
                text.append(reader.getText());
            }
        }
        return new XmlElement(file, line, name, attributes, text.toString().strip(), children);
    }

    private Map<String, String> attributes() {
        Map<String, String> attributes = new LinkedHashMap<>();
        for (int i = 0; i < reader.getAttributeCount(); i++) {
            String namespace = reader.getAttributeNamespace(i);
            if (namespace == null || namespace.isEmpty()) {
                attributes.put(
                        reader.getAttributeLocalName(i),
                        reader.getAttributeValue(i).strip());
            }
        }
        return attributes;
    }

    /** The schema lets others add elements. One with no namespace, or that of another version, is still ours. */
    private static boolean isForeign(@Nullable String namespace, @Nullable String ofParent) {
        return namespace != null
                && !namespace.isEmpty()
                && !namespace.equals(ofParent)
                && !namespace.endsWith("/xml/ns/persistence")
                && !namespace.endsWith("/xml/ns/persistence/orm");
    }
}
