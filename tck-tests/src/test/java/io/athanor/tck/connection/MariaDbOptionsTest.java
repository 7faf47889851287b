package io.athanor.tck.connection;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.junit.jupiter.api.Assumptions.assumeTrue;

import io.athanor.SessionFactory;
import io.athanor.tck.support.TestDatabase;
import jakarta.persistence.Entity;
import jakarta.persistence.EntityManager;
import jakarta.persistence.Id;
import jakarta.persistence.LockModeType;
import jakarta.persistence.PersistenceConfiguration;
import jakarta.persistence.PessimisticLockException;
import jakarta.persistence.RollbackException;
import jakarta.persistence.SchemaValidationException;
import jakarta.persistence.Table;
import jakarta.persistence.Timeout;
import jakarta.persistence.ValidationMode;
import java.nio.file.Path;
import java.util.Optional;
import org.junit.jupiter.api.AfterAll;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

/** On a server that was started with options which change what a client may assume. */
class MariaDbOptionsTest {
    private static MariaDbServer server;

    @Entity(name = "Berth")
    @Table(name = "\"Berth\"")
    static class Berth {
        @Id
        int id;

        Berth() {}

        Berth(int id) {
            this.id = id;
        }
    }

    @BeforeAll
    static void startServer(@TempDir Path home) throws Exception {
        Optional<MariaDbServer> installed =
                MariaDbServer.start(home, "--innodb-rollback-on-timeout", "--lower-case-table-names=1");
        assumeTrue(installed.isPresent(), "MariaDB's server binaries are not installed");
        server = installed.get();
    }

    @AfterAll
    static void stopServer() {
        if (server != null) {
            server.close();
        }
    }

    private static SessionFactory start() {
        return SessionFactory.of(new PersistenceConfiguration("harbour")
                .provider(TestDatabase.PROVIDER)
                .validationMode(ValidationMode.NONE)
                .managedClass(Berth.class)
                .properties(server.login().settings())
                .property(PersistenceConfiguration.SCHEMAGEN_DATABASE_ACTION, "drop-and-create")
                .createEntityManagerFactory());
    }

    @Test
    void aLockTimeoutThatRollsBackDoesNotLetTheRestCommit() {
        try (SessionFactory factory = start();
                EntityManager holder = factory.createEntityManager();
                EntityManager waiter = factory.createEntityManager()) {
            factory.runInTransaction(session -> session.persist(new Berth(1)));
            holder.getTransaction().begin();
            holder.find(Berth.class, 1, LockModeType.PESSIMISTIC_WRITE);
            waiter.getTransaction().begin();
            waiter.persist(new Berth(2));
            waiter.flush();

            assertThatThrownBy(() -> waiter.find(Berth.class, 1, LockModeType.PESSIMISTIC_WRITE, Timeout.seconds(1)))
                    .isInstanceOf(PessimisticLockException.class);

            waiter.persist(new Berth(3));
            assertThatThrownBy(waiter.getTransaction()::commit).isInstanceOf(RollbackException.class);
            holder.getTransaction().rollback();
            assertThat(holder.createQuery("select id from Berth", Integer.class).getResultList())
                    .containsExactly(1);
        }
    }

    @Test
    void aQuotedNameThatTheServerFoldsIsFoundInItsCatalog() throws SchemaValidationException {
        try (SessionFactory factory = start()) {
            factory.getSchemaManager().validate();

            assertThat(factory.inspector().diff().differences()).isEmpty();
        }
    }
}
