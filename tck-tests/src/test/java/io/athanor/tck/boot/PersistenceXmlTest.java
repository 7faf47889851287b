package io.athanor.tck.boot;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.junit.jupiter.api.Assumptions.assumeTrue;

import io.athanor.AthanorPersistenceProvider;
import io.athanor.tck.support.DatabaseTest;
import io.athanor.tck.support.TestDatabase;
import jakarta.persistence.Entity;
import jakarta.persistence.EntityManagerFactory;
import jakarta.persistence.Id;
import jakarta.persistence.PersistenceConfiguration;
import jakarta.persistence.PersistenceException;
import jakarta.persistence.metamodel.EntityType;
import jakarta.persistence.spi.PersistenceProvider;
import jakarta.persistence.spi.PersistenceUnitInfo;
import java.io.IOException;
import java.lang.reflect.Proxy;
import java.net.URI;
import java.net.URL;
import java.nio.charset.Charset;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

class PersistenceXmlTest {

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

    @TempDir
    Path folder;

    private static List<String> entities(URL root, TestDatabase db) throws IOException {
        try (EntityManagerFactory factory = Application.start(root, db)) {
            return names(factory);
        }
    }

    private static List<String> names(EntityManagerFactory factory) {
        return factory.getMetamodel().getEntities().stream()
                .map(EntityType::getName)
                .sorted()
                .toList();
    }

    @DatabaseTest(once = true)
    void classesAreFoundInFoldersAndJarsWhateverThePath(TestDatabase db) throws IOException {
        Application application = Application.withUnit("").with(Note.class).with("broken/Other.class", "not a class");
        assertThat(entities(application.inFolder(folder.resolve("a b+c%20#")), db))
                .containsExactly("Note");
        assertThat(entities(application.inJar(folder.resolve("d e+/app.jar")), db))
                .containsExactly("Note");
        URL outer = application.under("BOOT-INF/classes").inJar(folder.resolve("boot.jar"));
        assertThat(entities(URI.create("jar:" + outer + "!/BOOT-INF/classes/").toURL(), db))
                .containsExactly("Note");
    }

    @DatabaseTest(once = true)
    void aPathMayHaveAnyLetters(TestDatabase db) throws IOException {
        String name = "Şişli 東京";
        assumeTrue(
                Charset.forName(System.getProperty("sun.jnu.encoding", "UTF-8"))
                        .newEncoder()
                        .canEncode(name),
                "This JVM's file names are limited");
        new Application().with(Memo.class).inJar(folder.resolve(name + "/" + name + ".jar"));
        Application application =
                Application.withUnit("<jar-file>" + name + ".jar</jar-file>").with(Note.class);

        assertThat(entities(application.inFolder(folder.resolve(name + "/classes")), db))
                .containsExactly("Memo", "Note");
        assertThat(entities(application.inJar(folder.resolve(name + "/app.jar")), db))
                .containsExactly("Memo", "Note");
    }

    @DatabaseTest(once = true)
    void aJarThatIsReplacedIsReadAnew(TestDatabase db) throws IOException {
        Path jar = folder.resolve("app.jar");
        assertThat(entities(Application.withUnit("").with(Note.class).inJar(jar), db))
                .containsExactly("Note");
        assertThat(entities(Application.withUnit("").with(Memo.class).inJar(jar), db))
                .containsExactly("Memo");
    }

    @DatabaseTest(once = true)
    void unlistedClassesAreLeftOutOfTheRootButNotOfJarFiles(TestDatabase db) throws IOException {
        new Application().with(Memo.class).inJar(folder.resolve("lib/more.jar"));
        Application application = Application.withUnit("<jar-file>lib/more.jar</jar-file><exclude-unlisted-classes/>")
                .with(Note.class);
        assertThat(entities(application.inJar(folder.resolve("app.jar")), db)).containsExactly("Memo");
    }

    @DatabaseTest(once = true)
    void aContainersRootMayBeAJarInsideAJar(TestDatabase db) throws IOException {
        URL outer = new Application()
                .with("lib/in side.jar", new Application().with(Note.class).zipped())
                .inJar(folder.resolve("outer.jar"));
        Map<String, Object> answers = Map.of(
                "getPersistenceUnitName",
                "app",
                "getPersistenceUnitRootUrl",
                URI.create("jar:" + outer + "!/lib/in%20side.jar!/").toURL(),
                "getManagedClassNames",
                List.of(Memo.class.getName()),
                "excludeUnlistedClasses",
                false);
        PersistenceUnitInfo info = (PersistenceUnitInfo) Proxy.newProxyInstance(
                getClass().getClassLoader(),
                new Class<?>[] {PersistenceUnitInfo.class},
                (proxy, method, arguments) -> answers.get(method.getName()));
        try (EntityManagerFactory factory =
                new AthanorPersistenceProvider().createContainerEntityManagerFactory(info, Application.settings(db))) {
            assertThat(names(factory)).containsExactly("Memo", "Note");
        }
    }

    @DatabaseTest(once = true)
    void aFaultNamesTheFileAndTheLine(TestDatabase db) throws IOException {
        Map<String, String> faults = Map.of(
                "<clas>x</clas>",
                "Did you mean 'class'?",
                "<class>no.Such</class>",
                "'no.Such' was not found",
                "<mapping-file>none.xml</mapping-file>",
                "'none.xml' was not found",
                "<jar-file>none.jar</jar-file>",
                "'none.jar' was not found",
                "<shared-cache-mode>SOME</shared-cache-mode>",
                "ENABLE_SELECTIVE",
                "<properties><property name='athanor.pool.siz' value='1'/></properties>",
                "no setting",
                "<jar-file> </jar-file>",
                "'' was not found",
                "<validation-mode>NONE</validation-mode><validation-mode>AUTO</validation-mode>",
                "a second <validation-mode>",
                "<class></klass>",
                "not well-formed");
        for (Map.Entry<String, String> fault : faults.entrySet()) {
            URL root = Application.withUnit(fault.getKey()).inFolder(folder);
            assertThatThrownBy(() -> Application.start(root, db))
                    .isInstanceOf(PersistenceException.class)
                    .hasMessageContainingAll("persistence.xml, line 3", fault.getValue());
        }
    }

    @Test
    void aUnitThatIsUnknownOrAnothersIsLeftAlone() throws IOException {
        PersistenceProvider provider = new AthanorPersistenceProvider();
        URL root = Application.withUnit("<provider>other.Provider</provider><unheard-of/>")
                .inFolder(folder);
        assertThat(Application.onClassPath(root, () -> provider.createEntityManagerFactory("app", null)))
                .isNull();
        assertThat(Application.onClassPath(root, () -> provider.createEntityManagerFactory("none", Map.of())))
                .isNull();
        assertThat(Application.onClassPath(root, () -> provider.generateSchema("app", Map.of())))
                .isFalse();
        assertThat(provider.createEntityManagerFactory(new PersistenceConfiguration("app").provider("other.Provider")))
                .isNull();
    }

    @DatabaseTest
    void aSchemaIsGeneratedWithNoFactory(TestDatabase db) throws IOException {
        URL root = Application.withUnit("").with(Note.class).inFolder(folder);
        assertThat(Application.onClassPath(
                        root, () -> new AthanorPersistenceProvider().generateSchema("app", Application.settings(db))))
                .isTrue();
        assertThat(db.rows("select count(*) from Note")).containsExactly("0");
        assertThat(db.recorder().openConnections()).isZero();
    }
}
