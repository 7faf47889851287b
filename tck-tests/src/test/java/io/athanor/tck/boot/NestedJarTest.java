package io.athanor.tck.boot;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import io.athanor.tck.support.DatabaseTest;
import io.athanor.tck.support.TestDatabase;
import jakarta.persistence.*;
import jakarta.persistence.Entity;
import jakarta.persistence.EntityManagerFactory;
import jakarta.persistence.Id;
import jakarta.persistence.Persistence;
import jakarta.persistence.PersistenceException;
import jakarta.persistence.metamodel.EntityType;
import java.io.ByteArrayInputStream;
import java.io.IOException;
import java.io.InputStream;
import java.net.URL;
import java.net.URLConnection;
import java.net.URLStreamHandler;
import java.nio.file.Path;
import java.util.Collections;
import java.util.Enumeration;
import java.util.List;
import org.junit.jupiter.api.io.TempDir;

/** Units inside an executable jar or an ear, under the URLs that their class loaders give. */
class NestedJarTest {
    /** Spring Boot's since 3.2, and before. The arguments are the outer jar's path and the entry in it. */
    private static final List<String> FORMS = List.of("jar:nested:%s/!%s!/", "jar:file:%s!/%s!/");

    @Entity(name = "Note")
    static class Note {
        @Id
        long id;
    }

    @Entity(name = "Memo")
    static class Memo {
        @Id
        long id;
    }

    static class Plain {
        long id;
    }

    @TempDir
    Path folder;

    private static byte[] library() throws IOException {
        return new Application()
                .with(Memo.class)
                .with("META-INF/orm.xml", """
                        <entity-mappings>
                          <entity class="%s" name="Plain"><attributes><id name="id"/></attributes></entity>
                        </entity-mappings>""".formatted(Plain.class.getName()))
                .zipped();
    }

    private List<String> entities(String form, Application outer, String entry, Application unit, TestDatabase db)
            throws IOException {
        String path = outer.inJar(folder.resolve("my app+/app.jar")).getPath();
        ClassLoader loader = finding(form.formatted(path, entry), unit.content(Application.PERSISTENCE_XML));
        try (EntityManagerFactory factory = Application.with(
                loader, () -> Persistence.createEntityManagerFactory("app", Application.settings(db)))) {
            return factory.getMetamodel().getEntities().stream()
                    .map(EntityType::getName)
                    .toList();
        }
    }

    /** A loader whose own handler opens the one URL that it gives. */
    private ClassLoader finding(String root, byte[] persistenceXml) throws IOException {
        URL url = new URL(null, root + Application.PERSISTENCE_XML, new URLStreamHandler() {
            @Override
            protected URLConnection openConnection(URL opened) {
                return new URLConnection(opened) {
                    @Override
                    public void connect() {}

                    @Override
                    public InputStream getInputStream() {
                        return new ByteArrayInputStream(persistenceXml);
                    }
                };
            }
        });
        return new ClassLoader(getClass().getClassLoader()) {
            @Override
            protected Enumeration<URL> findResources(String name) {
                return Collections.enumeration(name.equals(Application.PERSISTENCE_XML) ? List.of(url) : List.of());
            }
        };
    }

    @DatabaseTest(once = true)
    void theClassesFolderIsScannedWithTheJarsThatItNames(TestDatabase db) throws IOException {
        for (String form : FORMS) {
            for (String jar : List.of("lib/blå b.jar", "./lib/blå b.jar", "BOOT-INF/lib/blå b.jar")) {
                Application unit =
                        Application.withUnit("<jar-file>" + jar + "</jar-file>").with(Note.class);
                Application outer = unit.under("BOOT-INF/classes").with("BOOT-INF/lib/blå b.jar", library());
                String entry = form.contains("nested") ? "BOOT-INF/classes/" : "BOOT-INF/classes";

                assertThat(entities(form, outer, entry, unit, db)).containsExactlyInAnyOrder("Note", "Memo", "Plain");
            }
        }
    }

    @DatabaseTest(once = true)
    void aLibraryIsScannedWithItsNeighbour(TestDatabase db) throws IOException {
        Application unit = Application.withUnit("<jar-file>b.jar</jar-file>").with(Note.class);
        Application outer =
                new Application().with("BOOT-INF/lib/å.jar", unit.zipped()).with("BOOT-INF/lib/b.jar", library());
        for (String form : FORMS) {
            assertThat(entities(form, outer, "BOOT-INF/lib/%c3%a5.jar", unit, db))
                    .containsExactlyInAnyOrder("Note", "Memo", "Plain");
        }
    }

    @DatabaseTest(once = true)
    void aJarFileMayLieOutsideTheWarInItsEar(TestDatabase db) throws IOException {
        Application unit =
                Application.withUnit("<jar-file>../../lib/b.jar</jar-file>").with(Note.class);
        Application ear = new Application()
                .with("web.war", unit.under("WEB-INF/classes").zipped())
                .with("lib/b.jar", library());

        assertThat(entities(FORMS.get(1), ear, "web.war!/WEB-INF/classes", unit, db))
                .containsExactlyInAnyOrder("Note", "Memo", "Plain");
    }

    @DatabaseTest(once = true)
    void aMissingJarFileIsAFault(TestDatabase db) {
        Application unit = Application.withUnit("<jar-file>lib/none.jar</jar-file>");
        for (String form : FORMS) {
            assertThatThrownBy(() -> entities(form, unit.under("BOOT-INF/classes"), "BOOT-INF/classes", unit, db))
                    .isInstanceOf(PersistenceException.class)
                    .hasMessageContainingAll("persistence.xml, line 3", "'lib/none.jar' was not found");
        }
    }
}
