package io.athanor.internal.boot;

import io.athanor.internal.boot.UnitDescriptor.Named;
import io.athanor.internal.config.Settings;
import io.athanor.internal.mapping.source.MappingFault;
import io.athanor.internal.mapping.xml.XmlElement;
import io.athanor.internal.mapping.xml.XmlFile;
import io.athanor.internal.text.Nearest;
import jakarta.persistence.PersistenceException;
import jakarta.persistence.PersistenceUnitTransactionType;
import jakarta.persistence.SharedCacheMode;
import jakarta.persistence.ValidationMode;
import java.io.IOException;
import java.io.InputStream;
import java.lang.System.Logger.Level;
import java.net.URL;
import java.util.ArrayList;
import java.util.Collections;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import org.jspecify.annotations.Nullable;

/** Finds a unit among the {@code persistence.xml} files of the class path, in any version of their schema. */
public final class PersistenceXml {
    private static final String RESOURCE = "META-INF/persistence.xml";
    private static final List<String> CHILDREN = List.of(
            "provider",
            "qualifier",
            "scope",
            "jta-data-source",
            "non-jta-data-source",
            "mapping-file",
            "jar-file",
            "class",
            "exclude-unlisted-classes",
            "shared-cache-mode",
            "validation-mode",
            "properties");

    /**
     * What a dependency injection container needs to know of a unit.
     *
     * @param provider empty if the unit names none
     * @param scope the name of an annotation, or empty
     */
    public record Summary(String name, String provider, List<String> qualifiers, String scope) {}

    private PersistenceXml() {}

    /** The units on a class path, whoever provides them. Of several with one name, the first hides the others. */
    public static List<Summary> units(ClassLoader loader) {
        Map<String, Summary> byName = new LinkedHashMap<>();
        for (URL url : files(loader)) {
            for (XmlElement unit : read(url).children("persistence-unit")) {
                List<String> qualifiers = unit.children("qualifier").stream()
                        .map(XmlElement::text)
                        .toList();
                String name = unit.attribute("name");
                byName.putIfAbsent(name, new Summary(name, unit.text("provider"), qualifiers, unit.text("scope")));
            }
        }
        return List.copyOf(byName.values());
    }

    /**
     * The first unit of that name; null if there is none, or if it is another provider's. A file that cannot be read is
     * an error only if the unit is in no other.
     */
    public static @Nullable UnitDescriptor find(
            @Nullable String name, @Nullable Map<?, ?> overrides, Class<?> provider) {
        if (!UnitDescriptor.isFor(provider, null, overrides)) {
            return null;
        }
        ClassLoader loader = UnitDescriptor.applicationLoader();
        List<String> known = new ArrayList<>();
        PersistenceException unreadable = null;
        for (URL url : files(loader)) {
            List<XmlElement> units = List.of();
            try {
                units = read(url).children("persistence-unit");
            } catch (PersistenceException e) {
                unreadable = unreadable == null ? e : unreadable;
            }
            for (XmlElement unit : units) {
                if (unit.attribute("name").equals(name)) {
                    return UnitDescriptor.isFor(provider, unit.text("provider"), overrides)
                            ? describe(unit, units, url, loader)
                            : null;
                }
                known.add(unit.attribute("name"));
            }
        }
        if (unreadable != null) {
            throw unreadable;
        }
        // The standard has the next provider asked, and its message does not say what there is.
        System.getLogger("io.athanor.boot")
                .log(
                        Level.WARNING,
                        "No " + RESOURCE + " on the class path declares the unit '" + name + "'. The units are " + known
                                + "." + Nearest.suggestion(String.valueOf(name), known));
        return null;
    }

    private static List<URL> files(ClassLoader loader) {
        try {
            return Collections.list(loader.getResources(RESOURCE));
        } catch (IOException e) {
            throw new PersistenceException("The class path cannot be searched for " + RESOURCE, e);
        }
    }

    static XmlElement read(URL url) {
        try (InputStream content = Archive.open(url)) {
            return XmlFile.read(url.toString(), content.readAllBytes());
        } catch (IOException e) {
            throw new PersistenceException(url + " cannot be read: " + e.getMessage(), e);
        }
    }

    private static UnitDescriptor describe(XmlElement unit, List<XmlElement> siblings, URL file, ClassLoader loader) {
        try {
            int namesakes = 0;
            for (XmlElement other : siblings) {
                if (other.attribute("name").equals(unit.attribute("name")) && ++namesakes > 1) {
                    throw other.fault("the unit '" + unit.attribute("name")
                            + "' is declared twice. Give one of them another name");
                }
            }
            unit.allow(List.of("name", "transaction-type"), CHILDREN);
            String transactionType = unit.attribute("transaction-type");
            return new UnitDescriptor(
                    unit.attribute("name"),
                    transactionType.isEmpty()
                            ? PersistenceUnitTransactionType.RESOURCE_LOCAL
                            : unit.constant(PersistenceUnitTransactionType.class, transactionType),
                    choice(unit.child("shared-cache-mode"), SharedCacheMode.class, SharedCacheMode.UNSPECIFIED),
                    choice(unit.child("validation-mode"), ValidationMode.class, ValidationMode.AUTO),
                    UnitDescriptor.withDataSources(
                            properties(unit), unit.text("jta-data-source"), unit.text("non-jta-data-source")),
                    places(unit),
                    sources(unit, Archive.holding(file, RESOURCE)),
                    loader);
        } catch (MappingFault fault) {
            throw new PersistenceException(fault.getMessage(), fault);
        }
    }

    private static <E> E choice(@Nullable XmlElement element, Class<E> type, E fallback) {
        return element == null ? fallback : element.constant(type, element.text());
    }

    private static Map<String, String> properties(XmlElement unit) {
        Map<String, String> properties = new LinkedHashMap<>();
        for (XmlElement list : unit.children("properties")) {
            list.allow(List.of(), List.of("property"));
            for (XmlElement property : list.children("property")) {
                property.allow(List.of("name", "value"), List.of());
                if (property.attribute("name").isEmpty()
                        || !property.attributes().containsKey("value")) {
                    throw property.fault("a <property> needs the attributes name and value. Add what is missing");
                }
                properties.put(property.attribute("name"), property.attribute("value"));
            }
        }
        return properties;
    }

    private static Map<String, String> places(XmlElement unit) {
        Map<String, String> places = new HashMap<>();
        for (XmlElement list : unit.children("properties")) {
            for (XmlElement property : list.children("property")) {
                places.put(Settings.standardName(property.attribute("name")), property.where());
            }
        }
        return places;
    }

    private static UnitDescriptor.Sources sources(XmlElement unit, Archive root) {
        List<Archive> jars = new ArrayList<>();
        for (XmlElement element : unit.children("jar-file")) {
            Archive jar = root.neighbour(element.text());
            if (jar == null) {
                throw element.fault("the jar file '" + element.text()
                        + "' was not found. Give its path from the folder that holds " + root);
            }
            jars.add(jar);
        }
        XmlElement exclude = unit.child("exclude-unlisted-classes");
        boolean scanRoot = exclude == null || (!exclude.text().isEmpty() && !exclude.flag(exclude.text()));
        return new UnitDescriptor.Sources(
                List.of(), named(unit, "class"), named(unit, "mapping-file"), root, scanRoot, jars);
    }

    private static List<Named> named(XmlElement unit, String child) {
        List<Named> names = new ArrayList<>();
        for (XmlElement element : unit.children(child)) {
            names.add(new Named(element.text(), element.where()));
        }
        return names;
    }
}
