package io.athanor.tck.cdi;

import jakarta.enterprise.inject.se.SeContainer;
import jakarta.enterprise.inject.se.SeContainerInitializer;
import jakarta.persistence.PersistenceUnitTransactionType;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.lang.annotation.Annotation;
import java.net.URL;
import java.net.URLClassLoader;
import java.nio.file.Files;
import java.nio.file.Path;

/** A running container, with a {@code persistence.xml} of its own on the class path. */
final class Application implements AutoCloseable {
    private final SeContainer container;

    /** @param units as {@link #unit} makes them */
    Application(String units, Class<?>... beans) {
        Thread thread = Thread.currentThread();
        ClassLoader previous = thread.getContextClassLoader();
        try {
            Path root = Files.createTempDirectory(Files.createDirectories(Path.of("target")), "cdi");
            Files.writeString(
                    Files.createDirectory(root.resolve("META-INF")).resolve("persistence.xml"),
                    "<persistence xmlns='https://jakarta.ee/xml/ns/persistence' version='3.2'>" + units
                            + "</persistence>");
            thread.setContextClassLoader(
                    new URLClassLoader(new URL[] {root.toUri().toURL()}, previous));
            container =
                    SeContainerInitializer.newInstance().addBeanClasses(beans).initialize();
        } catch (IOException e) {
            throw new UncheckedIOException(e);
        } finally {
            thread.setContextClassLoader(previous);
        }
    }

    /** A unit that maps {@link Note} in a database of its name. */
    static String unit(String name, PersistenceUnitTransactionType type, String elements) {
        return """
                <persistence-unit name="%1$s" transaction-type="%2$s">
                  %3$s
                  <class>%4$s</class>
                  <properties>
                    <property name="jakarta.persistence.jdbc.url" value="jdbc:derby:memory:%1$s;create=true"/>
                    <property name="jakarta.persistence.schema-generation.database.action" value="drop-and-create"/>
                    <property name="athanor.transaction-log" value="target/transactions"/>
                  </properties>
                </persistence-unit>
                """.formatted(name, type, elements, Note.class.getName());
    }

    static String jtaUnit(String name) {
        return unit(name, PersistenceUnitTransactionType.JTA, "");
    }

    <T> T get(Class<T> type, Annotation... qualifiers) {
        return container.select(type, qualifiers).get();
    }

    SeContainer container() {
        return container;
    }

    @Override
    public void close() {
        container.close();
    }
}
