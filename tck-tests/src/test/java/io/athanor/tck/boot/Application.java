package io.athanor.tck.boot;

import io.athanor.tck.support.TestDatabase;
import jakarta.persistence.EntityManagerFactory;
import jakarta.persistence.Persistence;
import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.io.InputStream;
import java.net.URL;
import java.net.URLClassLoader;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.Map;
import java.util.function.Supplier;
import java.util.zip.ZipEntry;
import java.util.zip.ZipOutputStream;

/** The files of an application, which a test lays out as a folder or a jar and then starts. */
final class Application {
    static final String PERSISTENCE_XML = "META-INF/persistence.xml";

    private final Map<String, byte[]> files = new LinkedHashMap<>();

    /** One with a unit named {@code app}, whose body starts on line 3. */
    static Application withUnit(String body) {
        return new Application().with(PERSISTENCE_XML, """
                <persistence xmlns="https://jakarta.ee/xml/ns/persistence" version="3.2">
                <persistence-unit name="app">
                %s
                </persistence-unit>
                </persistence>""".formatted(body));
    }

    Application with(String name, String text) {
        return with(name, text.getBytes(StandardCharsets.UTF_8));
    }

    Application with(String name, byte[] content) {
        files.put(name, content);
        return this;
    }

    Application with(Class<?> type) throws IOException {
        String name = type.getName().replace('.', '/') + ".class";
        try (InputStream content = type.getClassLoader().getResourceAsStream(name)) {
            return with(name, content.readAllBytes());
        }
    }

    byte[] content(String name) {
        return files.get(name);
    }

    /** Another application with these files in a folder of it. */
    Application under(String folder) {
        Application outer = new Application();
        files.forEach((name, content) -> outer.with(folder + "/" + name, content));
        return outer;
    }

    URL inFolder(Path folder) throws IOException {
        for (Map.Entry<String, byte[]> file : files.entrySet()) {
            Files.createDirectories(folder.resolve(file.getKey()).getParent());
            Files.write(folder.resolve(file.getKey()), file.getValue());
        }
        return folder.toUri().toURL();
    }

    URL inJar(Path jar) throws IOException {
        Files.createDirectories(jar.getParent());
        return Files.write(jar, zipped()).toUri().toURL();
    }

    byte[] zipped() throws IOException {
        ByteArrayOutputStream bytes = new ByteArrayOutputStream();
        try (ZipOutputStream zip = new ZipOutputStream(bytes)) {
            for (Map.Entry<String, byte[]> file : files.entrySet()) {
                zip.putNextEntry(new ZipEntry(file.getKey()));
                zip.write(file.getValue());
            }
        }
        return bytes.toByteArray();
    }

    static Map<String, Object> settings(TestDatabase db) {
        return new HashMap<>(db.configuration()
                .property("jakarta.persistence.validation.mode", "none")
                .property("jakarta.persistence.provider", TestDatabase.PROVIDER)
                .properties());
    }

    /** Starts the unit {@code app} with this root on the class path. */
    static EntityManagerFactory start(URL root, TestDatabase db) throws IOException {
        return onClassPath(root, () -> Persistence.createEntityManagerFactory("app", settings(db)));
    }

    static <T> T onClassPath(URL root, Supplier<T> work) throws IOException {
        try (URLClassLoader loader =
                new URLClassLoader(new URL[] {root}, Thread.currentThread().getContextClassLoader())) {
            return with(loader, work);
        }
    }

    static <T> T with(ClassLoader loader, Supplier<T> work) {
        Thread thread = Thread.currentThread();
        ClassLoader before = thread.getContextClassLoader();
        try {
            thread.setContextClassLoader(loader);
            return work.get();
        } finally {
            thread.setContextClassLoader(before);
        }
    }
}
