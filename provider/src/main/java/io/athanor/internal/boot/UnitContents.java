package io.athanor.internal.boot;

import io.athanor.internal.boot.UnitDescriptor.Named;
import io.athanor.internal.mapping.source.Faults;
import io.athanor.internal.mapping.xml.ClassNames;
import io.athanor.internal.mapping.xml.XmlElement;
import io.athanor.internal.mapping.xml.XmlFile;
import java.io.IOException;
import java.io.InputStream;
import java.net.URL;
import java.nio.charset.StandardCharsets;
import java.util.ArrayList;
import java.util.HashSet;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Set;
import java.util.TreeSet;

/** A unit's classes and mapping files: those that it lists, and those that are found in its archives. */
final class UnitContents {
    private static final String DEFAULT_MAPPING_FILE = "META-INF/orm.xml";
    private static final String PACKAGE_INFO = ".package-info";
    private static final String ANNOTATION_PREFIX = "Ljakarta/persistence/";
    private static final List<String> MARKS =
            List.of("Entity;", "Embeddable;", "MappedSuperclass;", "Converter;", "SequenceGenerator", "TableGenerator");

    private final UnitDescriptor unit;
    private final Set<Class<?>> classes;
    private final Set<Package> packages = new LinkedHashSet<>();
    private final List<XmlElement> mappingFiles = new ArrayList<>();
    private final Faults faults = new Faults();

    UnitContents(UnitDescriptor unit) {
        this.unit = unit;
        UnitDescriptor.Sources sources = unit.sources();
        this.classes = new LinkedHashSet<>(sources.classes());
        for (Named listed : sources.classNames()) {
            load(listed);
        }
        if (sources.root() != null) {
            search(sources.root(), sources.scanRoot());
        }
        for (Archive jar : sources.jars()) {
            search(jar, true);
        }
        Set<String> read = new HashSet<>(mappingFiles.isEmpty() ? Set.of() : Set.of(DEFAULT_MAPPING_FILE));
        for (Named listed : sources.mappingFiles()) {
            String name = listed.name().replace('\\', '/').replaceFirst("^(classpath:)?(\\.?/)?", "");
            if (read.add(name)) {
                readMappingFile(name, listed.where());
            }
        }
        faults.throwIfAny(unit.name());
    }

    Set<Class<?>> classes() {
        return classes;
    }

    Set<Package> packages() {
        return packages;
    }

    List<XmlElement> mappingFiles() {
        return mappingFiles;
    }

    private void load(Named listed) {
        try {
            Class<?> type = ClassNames.find(listed.name(), unit.classLoader());
            type = type != null ? type : ClassNames.find(listed.name() + PACKAGE_INFO, unit.classLoader());
            if (type == null) {
                faults.add(
                        listed.where(),
                        "the class '" + listed.name()
                                + "' was not found. Correct its name, or add it to the class path");
            } else if (type.getName().endsWith(PACKAGE_INFO)) {
                packages.add(type.getPackage());
            } else {
                classes.add(type);
            }
        } catch (LinkageError e) {
            faults.add(
                    listed.where(),
                    "the class '" + listed.name() + "' cannot be loaded: " + e
                            + ". Add what it needs to the class path");
        }
    }

    private void search(Archive archive, boolean forClasses) {
        try {
            ArchiveFiles.visit(
                    archive, DEFAULT_MAPPING_FILE, (name, content) -> addMappingFile(archive, name, content));
            if (forClasses) {
                Set<String> found = new TreeSet<>();
                ArchiveFiles.visitAll(
                        archive, name -> name.endsWith(".class") && !name.startsWith("META-INF/"), (name, content) -> {
                            if (mayBeManaged(content.readAllBytes())) {
                                found.add(className(name));
                            }
                        });
                for (String name : found) {
                    load(new Named(name, archive.toString()));
                }
            }
        } catch (IOException e) {
            // A container may name a root that has no content, for a unit that lists all that it has.
            if (forClasses) {
                faults.add(
                        archive.toString(),
                        "it cannot be searched for entities: " + e
                                + ". List the unit's classes, and set exclude-unlisted-classes");
            }
        }
    }

    /** Spring may name a whole executable jar or war as the root, whose classes lie in a folder of it. */
    private static String className(String file) {
        int start = file.startsWith("BOOT-INF/classes/") || file.startsWith("WEB-INF/classes/")
                ? file.indexOf("/classes/") + "/classes/".length()
                : 0;
        return file.substring(start, file.length() - ".class".length()).replace('/', '.');
    }

    /** A class file spells out the annotations that it has, so no other class needs to be loaded. */
    private static boolean mayBeManaged(byte[] classFile) {
        String text = new String(classFile, StandardCharsets.ISO_8859_1);
        for (int at = text.indexOf(ANNOTATION_PREFIX); at >= 0; at = text.indexOf(ANNOTATION_PREFIX, at + 1)) {
            for (String mark : MARKS) {
                if (text.startsWith(mark, at + ANNOTATION_PREFIX.length())) {
                    return true;
                }
            }
        }
        return false;
    }

    private void addMappingFile(Archive archive, String name, InputStream content) throws IOException {
        String folder = archive.toString();
        mappingFiles.add(XmlFile.read(folder + (folder.endsWith("/") ? "" : "!/") + name, content.readAllBytes()));
    }

    private void readMappingFile(String name, String where) {
        URL resource = name.isEmpty() ? null : unit.classLoader().getResource(name);
        if (resource == null) {
            faults.add(
                    where,
                    "the mapping file '" + name + "' was not found. Give its path from the root of the class path");
        } else {
            mappingFiles.add(PersistenceXml.read(resource));
        }
    }
}
