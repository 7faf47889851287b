package io.athanor.tck.boot;

import static java.nio.charset.StandardCharsets.ISO_8859_1;
import static java.nio.charset.StandardCharsets.UTF_16BE;
import static java.nio.charset.StandardCharsets.UTF_16LE;
import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import io.athanor.tck.support.DatabaseTest;
import io.athanor.tck.support.TestDatabase;
import jakarta.persistence.EntityManagerFactory;
import jakarta.persistence.PersistenceException;
import java.io.IOException;
import java.net.URL;
import java.nio.charset.Charset;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import java.util.function.Function;
import org.junit.jupiter.api.io.TempDir;

/** {@code persistence.xml} and {@code orm.xml} as editors save them. */
class XmlInputTest {
    private static final String JAKARTA = "https://jakarta.ee/xml/ns/persistence";
    private static final String ORM_XML = "META-INF/orm.xml";

    private static final String UNIT = """
            <persistence xmlns="%s" version="%s">
              <persistence-unit name=" app " transaction-type=" RESOURCE_LOCAL ">
                <shared-cache-mode>
                  NONE
                </shared-cache-mode>
                <properties><property name=" owner " value=" Åse "/></properties>
              </persistence-unit>
            </persistence>
            """;

    private static final String MAPPINGS = """
            <entity-mappings xmlns="%s/orm" version="%s">
              <entity class=" %s " name=" Blåbær ">
                <table name="berry"/>
                <attributes><id name=" id "/></attributes>
              </entity>
            </entity-mappings>
            """;

    static class Berry {
        long id;
    }

    @TempDir
    Path folder;

    private Application application(String namespace, String version, Function<String, byte[]> saving) {
        return new Application()
                .with(Application.PERSISTENCE_XML, saving.apply(UNIT.formatted(namespace, version)))
                .with(ORM_XML, saving.apply(MAPPINGS.formatted(namespace, version, Berry.class.getName())));
    }

    private void assertReads(Application application, TestDatabase db) throws IOException {
        try (EntityManagerFactory factory = Application.start(application.inFolder(folder), db)) {
            assertThat(factory.getMetamodel().entity(Berry.class).getName()).isEqualTo("Blåbær");
            assertThat(factory.getProperties()).containsEntry("owner", "Åse");
        }
    }

    private static String declaring(String encoding) {
        return "<?xml version='1.0' encoding='" + encoding + "'?>\n";
    }

    @DatabaseTest(once = true)
    void everyVersionReadsAlike(TestDatabase db) throws IOException {
        Map<String, List<String>> versions = Map.of(
                "http://java.sun.com/xml/ns/persistence",
                List.of("1.0", "2.0"),
                "http://xmlns.jcp.org/xml/ns/persistence",
                List.of("2.1", "2.2"),
                JAKARTA,
                List.of("3.0", "3.1", "3.2"));
        for (String namespace : versions.keySet()) {
            for (String version : versions.get(namespace)) {
                assertReads(application(namespace, version, xml -> xml.getBytes(UTF_8)), db);
            }
        }
    }

    @DatabaseTest(once = true)
    void everyEncodingAndLineEndReadsAlike(TestDatabase db) throws IOException {
        List<Function<String, byte[]>> savings = List.of(
                xml -> ("\uFEFF" + xml.replace("\n", "\r\n")).getBytes(UTF_8),
                xml -> ("\uFEFF" + declaring("UTF-16") + xml).getBytes(UTF_16BE),
                xml -> ("\uFEFF" + declaring("UTF-8") + xml).getBytes(UTF_16LE),
                xml -> ("\uFEFF" + declaring("ISO-8859-1") + xml).getBytes(UTF_8),
                xml -> ("\uFEFF" + xml).getBytes(Charset.forName("UTF-32LE")),
                xml -> xml.getBytes(UTF_16LE),
                xml -> (declaring("utf-16") + xml).getBytes(UTF_8),
                xml -> (declaring("windows-1252") + xml).getBytes(ISO_8859_1),
                xml -> ("\n  " + declaring("UTF-8") + xml).getBytes(UTF_8));
        for (Function<String, byte[]> saving : savings) {
            assertReads(application(JAKARTA, "3.2", saving), db);
        }
    }

    @DatabaseTest(once = true)
    void anElementOfAnotherVersionOrOfNoNamespaceCounts(TestDatabase db) throws IOException {
        assertReads(
                application(
                        JAKARTA,
                        "3.2",
                        xml -> xml.replace("<properties>", "<x:own xmlns:x='urn:x'/><properties xmlns=''>")
                                .replace("<entity ", "<entity xmlns='http://xmlns.jcp.org/xml/ns/persistence/orm' ")
                                .getBytes(UTF_8)),
                db);
    }

    @DatabaseTest(once = true)
    void theDefaultMappingFileIsReadOnceHoweverItIsListed(TestDatabase db) throws IOException {
        for (String name : List.of("./META-INF/orm.xml", "META-INF\\orm.xml", "classpath:/META-INF/orm.xml")) {
            String listed = "<mapping-file>" + name + "</mapping-file><properties>";
            assertReads(
                    application(
                            JAKARTA,
                            "3.2",
                            xml -> xml.replace("<properties>", listed).getBytes(UTF_8)),
                    db);
        }
    }

    @DatabaseTest(once = true)
    void anUndeclaredCodePageIsNotGuessed(TestDatabase db) throws IOException {
        URL root = application(JAKARTA, "3.2", xml -> xml.getBytes(ISO_8859_1)).inFolder(folder);

        assertThatThrownBy(() -> Application.start(root, db))
                .isInstanceOf(PersistenceException.class)
                .hasMessageContainingAll("persistence.xml, line 6", "Save the file as UTF-8");
    }

    @DatabaseTest(once = true)
    void anEntityIsNeverResolved(TestDatabase db) throws IOException {
        Path text = Files.writeString(folder.resolve("outside.txt"), "outside");
        Path dtd = Files.writeString(folder.resolve("outside.dtd"), "<!ENTITY e 'outside'>");
        for (String doctype : List.of(
                "[<!ENTITY e SYSTEM '" + text.toUri() + "'>]",
                "[<!ENTITY % p SYSTEM '" + dtd.toUri() + "'> %p;]",
                "SYSTEM '" + dtd.toUri() + "'")) {
            for (String file : List.of(Application.PERSISTENCE_XML, ORM_XML)) {
                URL root = application(JAKARTA, "3.2", xml -> xml.getBytes(UTF_8))
                        .with(file, "<!DOCTYPE root " + doctype + ">\n<root>&e;</root>")
                        .inFolder(folder.resolve("app"));

                assertThatThrownBy(() -> Application.start(root, db))
                        .isInstanceOf(PersistenceException.class)
                        .hasMessageContainingAll(file + ", line 2", "\"e\"");
            }
        }
    }
}
