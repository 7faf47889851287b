package io.athanor.tck.session;

import static org.assertj.core.api.Assertions.assertThatIllegalArgumentException;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import io.athanor.tck.support.DatabaseTest;
import io.athanor.tck.support.TestDatabase;
import jakarta.persistence.Entity;
import jakarta.persistence.EntityManager;
import jakarta.persistence.EntityManagerFactory;
import jakarta.persistence.Id;
import jakarta.persistence.OneToMany;
import jakarta.persistence.Persistence;
import jakarta.persistence.PersistenceConfiguration;
import jakarta.persistence.PersistenceException;
import jakarta.persistence.ValidationMode;
import java.io.IOException;
import java.net.InetAddress;
import java.net.InetSocketAddress;
import java.net.Socket;
import java.util.List;
import java.util.Map;
import org.junit.jupiter.api.Test;

/** Each mistake gets one exception, of the type that the specification names, whose message shows the way out. */
class BadInputTest {
    @Entity
    static class Note {
        @Id
        long id;

        String title;
    }

    @Entity
    static class Nameless {
        String text;
    }

    @Entity
    static class Dangling {
        @Id
        long id;

        @OneToMany(mappedBy = "titel")
        List<Note> notes;
    }

    private static void use(PersistenceConfiguration configuration) {
        try (EntityManagerFactory factory = configuration.createEntityManagerFactory()) {
            factory.runInTransaction(session -> session.find(Note.class, 1L));
        }
    }

    private static PersistenceConfiguration unitAt(String url) {
        return new PersistenceConfiguration("bad")
                .provider(TestDatabase.PROVIDER)
                .managedClass(Note.class)
                .validationMode(ValidationMode.NONE)
                .property(PersistenceConfiguration.JDBC_URL, url);
    }

    @Test
    void anUnknownUnit() {
        assertThatThrownBy(() -> Persistence.createEntityManagerFactory("no-such-unit"))
                .isInstanceOf(PersistenceException.class)
                .hasMessageContaining("no-such-unit");
    }

    @Test
    void aMissingDriverClass() {
        assertThatThrownBy(() -> use(
                        unitAt("jdbc:h2:mem:").property(PersistenceConfiguration.JDBC_DRIVER, "com.example.Missing")))
                .isInstanceOf(PersistenceException.class)
                .hasMessageContaining("com.example.Missing");
    }

    @Test
    void aUrlThatNoDriverTakes() {
        assertThatThrownBy(() -> use(unitAt("jdbc:nosuch:data")))
                .isInstanceOf(PersistenceException.class)
                .hasMessageContaining("jdbc:nosuch")
                .hasMessageFindingMatch("(?i)driver");
    }

    @Test
    void anUnreachableDatabase() throws IOException {
        // The port is bound, so nothing else can have it, but nothing listens there.
        try (Socket reserved = new Socket()) {
            reserved.bind(new InetSocketAddress(InetAddress.getLoopbackAddress(), 0));
            String address = reserved.getLocalAddress().getHostAddress() + ":" + reserved.getLocalPort();

            assertThatThrownBy(() -> use(unitAt("jdbc:postgresql://" + address + "/db?password=hunter2")))
                    .isInstanceOf(PersistenceException.class)
                    .hasMessageContaining(address)
                    .hasMessageNotContaining("hunter2");
        }
    }

    @DatabaseTest(once = true)
    void aMisspeltSetting(TestDatabase database) {
        assertThatThrownBy(() -> database.unit(Map.of("athanor.no-such-setting", "true"), Note.class))
                .isInstanceOf(PersistenceException.class)
                .hasMessageContaining("athanor.no-such-setting");
    }

    @DatabaseTest(once = true)
    void allMappingFaultsAtOnce(TestDatabase database) {
        assertThatThrownBy(() -> database.unit(Note.class, Nameless.class, Dangling.class))
                .isInstanceOf(PersistenceException.class)
                .hasMessageContainingAll("Nameless", "@Id", "Dangling", "notes", "titel");
    }

    @DatabaseTest(once = true)
    void aMalformedQueryShowsThePlaceAndTheNearestName(TestDatabase database) {
        EntityManager session = database.unit(Note.class).open();

        assertThatIllegalArgumentException()
                .isThrownBy(() -> session.createQuery("select n from Note n where"))
                .withMessageContaining("^");
        assertThatIllegalArgumentException()
                .isThrownBy(() -> session.createQuery("select n.titel from Note n"))
                .withMessageContainingAll("titel", "title", "^");
        assertThatIllegalArgumentException()
                .isThrownBy(() -> session.createQuery("select n from Noet n"))
                .withMessageContainingAll("Noet", "Note");
    }
}
