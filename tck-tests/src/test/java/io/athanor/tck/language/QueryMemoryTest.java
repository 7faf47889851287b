package io.athanor.tck.language;

import static org.assertj.core.api.Assertions.assertThat;

import io.athanor.Session;
import io.athanor.query.Select;
import io.athanor.tck.support.DatabaseTest;
import io.athanor.tck.support.Hunt;
import io.athanor.tck.support.TestDatabase;
import io.athanor.tck.support.Unit;
import jakarta.persistence.Entity;
import jakarta.persistence.EntityManager;
import jakarta.persistence.Id;
import jakarta.persistence.PersistenceConfiguration;
import jakarta.persistence.criteria.CriteriaQuery;
import java.lang.management.ManagementFactory;
import java.util.function.ObjIntConsumer;

/** A factory that never sees the same query twice keeps no more than its caches hold. */
class QueryMemoryTest {
    private static final long MEGABYTE = 1 << 20;

    @Entity(name = "Note")
    static class Note {
        @Id
        int id;
    }

    private static long used() {
        System.gc();
        return ManagementFactory.getMemoryMXBean().getHeapMemoryUsage().getUsed();
    }

    /** In the quick mode the queries are few, and so each is made large enough to show if it were kept. */
    private static void assertFlat(TestDatabase database, ObjIntConsumer<Session> query) {
        // The unit's own pool has to stay flat too, and the recorder would spend most of the time on its checks.
        PersistenceConfiguration configuration = database.configuration(Note.class)
                .properties(database.login().settings())
                .property("athanor.plan-cache-size", 200);
        configuration.properties().remove("jakarta.persistence.nonJtaDataSource");
        Unit unit = database.start(configuration);
        int count = Integer.getInteger("athanor.test.queries", Hunt.size(3_000, 1_000_000));
        int warm = Hunt.size(600, 5_000);
        long before = 0;
        for (int i = 0; i < warm + count; i++) {
            before = i == warm ? used() : before;
            try (EntityManager session = unit.factory().createEntityManager()) {
                query.accept(Session.of(session), i);
            }
        }
        assertThat((used() - before) / MEGABYTE).as("megabytes more").isLessThan(12);
    }

    private static String unique(int number) {
        return "n" + number + "x".repeat(Hunt.size(10_000, 0));
    }

    @DatabaseTest(once = true)
    void jpql(TestDatabase database) {
        assertFlat(
                database,
                (session, i) -> session.createQuery("select id as " + unique(i) + " from Note where id = " + i)
                        .getResultList());
    }

    @DatabaseTest(once = true)
    void nativeSql(TestDatabase database) {
        assertFlat(
                database,
                (session, i) -> session.createNativeQuery(
                                "select id as n" + i + " from Note /* " + unique(i) + " */ where id = ?")
                        .setParameter(1, i)
                        .getResultList());
    }

    @DatabaseTest(once = true)
    void criteriaAndSelects(TestDatabase database) {
        assertFlat(database, (session, i) -> {
            CriteriaQuery<Object> query = session.getCriteriaBuilder().createQuery();
            query.select(query.from(Note.class).get("id").alias(unique(i)));
            (i % 2 == 0
                            ? session.createQuery(query)
                            : session.createQuery(Select.from(Note.class).select(Integer.class, "id as " + unique(i))))
                    .getResultList();
        });
    }
}
