package io.athanor.tck.connection;

import static org.assertj.core.api.Assertions.assertThat;
import static org.junit.jupiter.api.Assumptions.assumeTrue;

import io.athanor.SessionFactory;
import io.athanor.events.Registration;
import io.athanor.events.SessionPhase;
import io.athanor.tck.support.TestDatabase;
import jakarta.persistence.Entity;
import jakarta.persistence.EntityManager;
import jakarta.persistence.EntityManagerFactory;
import jakarta.persistence.GeneratedValue;
import jakarta.persistence.Id;
import jakarta.persistence.PersistenceConfiguration;
import jakarta.persistence.ValidationMode;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

/** On a primary and two streaming replicas, each of which a query tells by its port. */
class ReplicaTest {

    @Entity
    static class Ticket {
        @Id
        @GeneratedValue
        Long id;
    }

    private static int servedBy(EntityManager session) {
        return (Integer) session.createNativeQuery("select inet_server_port()").getSingleResult();
    }

    private static List<Integer> fourReads(EntityManager session) {
        return Stream.generate(() -> servedBy(session)).limit(4).toList();
    }

    @Test
    void readsOutsideATransactionGoToTheReplicasThatAreUp(@TempDir Path home) throws Exception {
        Optional<PostgreSqlCluster> installed = PostgreSqlCluster.in(home);
        assumeTrue(installed.isPresent(), "PostgreSQL's server binaries are not installed");
        try (PostgreSqlCluster cluster = installed.get()) {
            cluster.startPrimary("primary");
            cluster.startReplica("a", "primary");
            cluster.startReplica("b", "primary");
            int primary = cluster.port("primary");
            int a = cluster.port("a");
            int b = cluster.port("b");
            try (EntityManagerFactory factory = new PersistenceConfiguration("replicated")
                            .provider(TestDatabase.PROVIDER)
                            .validationMode(ValidationMode.NONE)
                            .managedClass(Ticket.class)
                            .properties(cluster.login("primary").settings())
                            .property(
                                    "athanor.replica-urls",
                                    cluster.login("a").url() + ",\n  "
                                            + cluster.login("b").url())
                            .property(PersistenceConfiguration.SCHEMAGEN_DATABASE_ACTION, "create")
                            .createEntityManagerFactory();
                    EntityManager reader = factory.createEntityManager();
                    EntityManager writer = factory.createEntityManager()) {
                assertThat(fourReads(reader)).containsExactly(a, b, a, b);

                reader.getTransaction().begin();
                assertThat(servedBy(reader)).isEqualTo(primary);
                reader.getTransaction().commit();

                // Its id comes from a sequence, which a replica could not advance.
                writer.persist(new Ticket());
                writer.getTransaction().begin();
                writer.getTransaction().commit();
                assertThat(fourReads(writer)).containsOnly(primary);

                // A listener of the commit must see it, in any session.
                List<Integer> afterCommit = new ArrayList<>();
                Registration listener = SessionFactory.of(factory)
                        .events()
                        .onSession(SessionPhase.AFTER_COMMIT, event -> afterCommit.addAll(fourReads(reader)));
                factory.runInTransaction(session -> session.persist(new Ticket()));
                listener.close();
                assertThat(afterCommit).containsOnly(primary);

                cluster.stop("a");
                assertThat(fourReads(reader)).containsOnly(b);
                cluster.stop("b");
                assertThat(fourReads(reader)).containsOnly(primary);
            }
        }
    }
}
