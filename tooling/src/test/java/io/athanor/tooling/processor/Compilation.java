package io.athanor.tooling.processor;

import jakarta.persistence.EntityManagerFactory;
import jakarta.persistence.PersistenceConfiguration;
import java.io.File;
import java.io.IOException;
import java.net.URL;
import java.net.URLClassLoader;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.UUID;
import java.util.function.Function;
import java.util.regex.Pattern;
import javax.tools.DiagnosticCollector;
import javax.tools.JavaCompiler;
import javax.tools.JavaFileObject;
import javax.tools.StandardJavaFileManager;
import javax.tools.ToolProvider;

/** Runs javac as a user's build would: the processor is found on the class path, and so is the output folder. */
record Compilation(Path output, boolean succeeded, String messages) {
    private static final Pattern TYPE_NAME = Pattern.compile("\\b(?:class|interface|record) (\\w+)");
    private static final String HEADER =
            "package shop; import jakarta.persistence.*; import io.athanor.annotations.*; import java.util.*;\n";

    /** Each source is a type of the package {@code shop}, with the usual imports implied. */
    static Compilation of(Path folder, List<String> options, String... sources) throws IOException {
        Path output = Files.createDirectories(folder.resolve("classes"));
        List<Path> files = new ArrayList<>();
        for (String source : sources) {
            String name = TYPE_NAME
                    .matcher(source)
                    .results()
                    .findFirst()
                    .orElseThrow()
                    .group(1);
            files.add(Files.writeString(folder.resolve(name + ".java"), HEADER + source));
        }
        List<String> arguments = new ArrayList<>(List.of(
                "-proc:full",
                "-d",
                output.toString(),
                "-s",
                Files.createDirectories(folder.resolve("generated")).toString(),
                "-cp",
                output + File.pathSeparator + System.getProperty("java.class.path")));
        arguments.addAll(options);
        JavaCompiler javac = ToolProvider.getSystemJavaCompiler();
        DiagnosticCollector<JavaFileObject> diagnostics = new DiagnosticCollector<>();
        try (StandardJavaFileManager manager = javac.getStandardFileManager(null, null, null)) {
            boolean succeeded = javac.getTask(
                            null, manager, diagnostics, arguments, null, manager.getJavaFileObjectsFromPaths(files))
                    .call();
            return new Compilation(
                    output, succeeded, diagnostics.getDiagnostics().toString());
        }
    }

    static Compilation of(Path folder, String... sources) throws IOException {
        return of(folder, List.of(), sources);
    }

    /** Calls {@code shop.Main}, a function of a factory, with a factory over the named entities. */
    @SuppressWarnings("unchecked")
    Object run(String... entities) throws IOException, ReflectiveOperationException {
        if (!succeeded) {
            throw new AssertionError(messages);
        }
        try (URLClassLoader loader = new URLClassLoader(
                new URL[] {output.toUri().toURL()}, getClass().getClassLoader())) {
            PersistenceConfiguration unit = new PersistenceConfiguration("shop")
                    .property(PersistenceConfiguration.JDBC_URL, "jdbc:h2:mem:" + UUID.randomUUID())
                    .property(PersistenceConfiguration.SCHEMAGEN_DATABASE_ACTION, "create");
            for (String entity : entities) {
                unit.managedClass(loader.loadClass("shop." + entity));
            }
            try (EntityManagerFactory factory = unit.createEntityManagerFactory()) {
                return ((Function<EntityManagerFactory, ?>)
                                loader.loadClass("shop.Main").getConstructor().newInstance())
                        .apply(factory);
            }
        }
    }

    /** The source of a {@code Main} for {@link #run}, whose body sees {@code factory}. */
    static String program(String body) {
        return "public class Main implements java.util.function.Function<EntityManagerFactory, Object> {"
                + " public Object apply(EntityManagerFactory factory) { " + body + " } }";
    }
}
