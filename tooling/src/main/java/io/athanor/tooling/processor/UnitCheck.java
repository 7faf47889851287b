package io.athanor.tooling.processor;

import com.sun.source.util.TreePath;
import com.sun.source.util.Trees;
import io.athanor.AthanorPersistenceProvider;
import io.athanor.internal.boot.OfflineCheck;
import io.athanor.internal.boot.PersistenceXml;
import io.athanor.internal.boot.UnitDescriptor;
import jakarta.persistence.Converter;
import jakarta.persistence.Embeddable;
import jakarta.persistence.Entity;
import jakarta.persistence.MappedSuperclass;
import jakarta.persistence.NamedQuery;
import jakarta.persistence.PersistenceConfiguration;
import jakarta.persistence.PersistenceException;
import java.io.File;
import java.io.IOException;
import java.lang.reflect.Field;
import java.lang.reflect.ParameterizedType;
import java.lang.reflect.Type;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayDeque;
import java.util.Arrays;
import java.util.Deque;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.regex.Pattern;
import java.util.stream.Stream;
import javax.annotation.processing.ProcessingEnvironment;
import javax.lang.model.element.TypeElement;
import javax.tools.Diagnostic;

/**
 * Does what boot would, short of connecting, and turns its faults into compile errors.
 *
 * <p>The units are those of the output's {@code persistence.xml}. Without one, the managed classes of the output and
 * those that they refer to count as one unit.
 */
record UnitCheck(CompiledClasses classes, ProcessingEnvironment environment, Map<TypeElement, TreePath> sources) {
    private static final String DEFAULT_MAPPING_FILE = "META-INF/orm.xml";
    private static final Pattern NEXT_FAULT = Pattern.compile("\n  - |\n(?=The named query )");

    void run() throws IOException {
        Thread thread = Thread.currentThread();
        ClassLoader outer = thread.getContextClassLoader();
        thread.setContextClassLoader(classes);
        try {
            units().forEach(OfflineCheck::run);
        } catch (PersistenceException faults) {
            NEXT_FAULT
                    .splitAsStream(String.valueOf(faults.getMessage()))
                    .filter(part -> !part.matches("Persistence unit .* faults?:"))
                    .forEach(this::report);
        } catch (ClassNotFoundException | LinkageError | TypeNotPresentException unloadable) {
            environment
                    .getMessager()
                    .printMessage(
                            Diagnostic.Kind.NOTE,
                            "Athanor leaves its checks to boot, since a class cannot be loaded here: " + unloadable);
        } finally {
            thread.setContextClassLoader(outer);
        }
    }

    private List<UnitDescriptor> units() throws IOException, ClassNotFoundException {
        List<PersistenceXml.Summary> declared = PersistenceXml.units(classes);
        if (declared.isEmpty()) {
            return List.of(UnitDescriptor.of(wholeOutput()));
        }
        return declared.stream()
                .flatMap(unit ->
                        Stream.ofNullable(PersistenceXml.find(unit.name(), null, AthanorPersistenceProvider.class)))
                .toList();
    }

    /** Reads the whole output, since an incremental build compiles only a part. */
    private PersistenceConfiguration wholeOutput() throws IOException, ClassNotFoundException {
        Set<Class<?>> found = new LinkedHashSet<>();
        try (Stream<Path> files = Files.walk(classes.output())) {
            for (Path file : files.filter(path -> path.toString().endsWith(".class"))
                    .sorted()
                    .toList()) {
                if (Files.readString(file, StandardCharsets.ISO_8859_1).contains("Ljakarta/persistence/")) {
                    String name = classes.output().relativize(file).toString().replace(File.separatorChar, '.');
                    collect(classes.loadClass(name.substring(0, name.length() - ".class".length())), found);
                }
            }
        }
        PersistenceConfiguration unit = new PersistenceConfiguration("compiled classes");
        found.forEach(unit::managedClass);
        return Files.exists(classes.output().resolve(DEFAULT_MAPPING_FILE))
                ? unit.mappingFile(DEFAULT_MAPPING_FILE)
                : unit;
    }

    private static void collect(Type start, Set<Class<?>> found) {
        Deque<Type> waiting = new ArrayDeque<>(List.of(start));
        while (!waiting.isEmpty()) {
            Type type = waiting.pop();
            if (type instanceof ParameterizedType generic) {
                waiting.add(generic.getRawType());
                waiting.addAll(List.of(generic.getActualTypeArguments()));
            } else if (type instanceof Class<?> plain
                    && Stream.of(Entity.class, MappedSuperclass.class, Embeddable.class, Converter.class)
                            .anyMatch(plain::isAnnotationPresent)
                    && found.add(plain)) {
                Stream.ofNullable(plain.getGenericSuperclass()).forEach(waiting::add);
                Arrays.stream(plain.getDeclaredFields())
                        .map(Field::getGenericType)
                        .forEach(waiting::add);
            }
        }
    }

    /** A fault begins with its class or names its query, which is enough to find its source. */
    private void report(String fault) {
        sources.keySet().stream()
                .filter(type -> fault.matches("(?s)([\\w$.]+[.$])?"
                                + Pattern.quote(type.getSimpleName().toString()) + "[.:].*")
                        || Arrays.stream(type.getAnnotationsByType(NamedQuery.class))
                                .anyMatch(query -> fault.contains("query '" + query.name() + "'")))
                .findFirst()
                .map(sources::get)
                .ifPresentOrElse(
                        source -> Trees.instance(environment)
                                .printMessage(
                                        Diagnostic.Kind.ERROR, fault, source.getLeaf(), source.getCompilationUnit()),
                        () -> environment.getMessager().printMessage(Diagnostic.Kind.ERROR, fault));
    }
}
