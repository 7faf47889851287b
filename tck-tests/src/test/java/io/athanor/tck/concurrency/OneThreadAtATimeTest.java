package io.athanor.tck.concurrency;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.catchThrowable;

import io.athanor.Session;
import io.athanor.query.Select;
import io.athanor.tck.library.Author;
import io.athanor.tck.library.Book;
import io.athanor.tck.library.LibraryCase;
import io.athanor.tck.library.Publisher;
import io.athanor.tck.support.DatabaseTest;
import io.athanor.tck.support.Unit;
import jakarta.persistence.EntityManager;
import jakarta.persistence.Query;
import java.util.HashMap;
import java.util.Iterator;
import java.util.Map;
import java.util.TreeMap;
import java.util.concurrent.CompletableFuture;

/** While one thread is inside a call of a session, another is refused, whatever it tries. */
class OneThreadAtATimeTest extends LibraryCase {
    private static Throwable onAnotherThread(Runnable work) {
        return CompletableFuture.supplyAsync(() -> catchThrowable(work::run), task -> new Thread(task).start())
                .join();
    }

    /** What each intrusion throws, if it comes while the owner waits for the JDBC call of that name. */
    private static Map<String, Throwable> intrude(
            Unit unit, String call, Runnable owner, Map<String, Runnable> intrusions) {
        Map<String, Throwable> thrown = new TreeMap<>();
        Thread own = Thread.currentThread();
        unit.recorder().failOnce((method, sql) -> {
            if (method.equals(call) && Thread.currentThread().equals(own) && thrown.isEmpty()) {
                intrusions.forEach((name, intrusion) -> thrown.put(name, onAnotherThread(intrusion)));
            }
            return false;
        });
        owner.run();
        assertThat(thrown).hasSameSizeAs(intrusions);
        return thrown;
    }

    private static void assertRefused(Map<String, Throwable> thrown) {
        thrown.forEach((name, failure) -> assertThat(failure)
                .as(name)
                .isInstanceOf(IllegalStateException.class)
                .hasMessageContaining("Another thread"));
    }

    @DatabaseTest(once = true)
    void everyWayIntoTheSessionIsRefused(Unit unit) {
        EntityManager session = unit.begin();
        Author author = session.find(Author.class, 1L);
        Author reference = session.getReference(Author.class, 2L);
        Query query = session.createQuery("from Book");
        Query update = session.createQuery("delete from Publisher p where p.name = 'none'");
        Query sql = session.createNativeQuery("select count(*) from Book");
        Iterator<?> stream = query.getResultStream().iterator();
        Map<String, Runnable> intrusions = new HashMap<>();
        intrusions.put("find", () -> session.find(Author.class, 1L));
        intrusions.put("persist", () -> session.persist(new Publisher(99, "new")));
        intrusions.put("flush", session::flush);
        intrusions.put("clear", session::clear);
        intrusions.put("a lazy collection", () -> assertThat(author.getBooks()).isNotEmpty());
        intrusions.put("a lazy reference", reference::getName);
        intrusions.put("a query", query::getResultList);
        intrusions.put("a bulk statement", update::executeUpdate);
        intrusions.put("a native query", sql::getResultList);
        intrusions.put("a select", () -> Session.of(session).list(Select.from(Book.class)));
        intrusions.put("a stream", stream::next);
        intrusions.put("commit", session.getTransaction()::commit);
        intrusions.put("rollback", session.getTransaction()::rollback);
        intrusions.put("close", session::close);

        assertRefused(intrude(
                unit,
                "executeQuery",
                () -> assertThat(session.find(Book.class, 41L)).isNotNull(),
                intrusions));

        assertThat(session.contains(author)).isTrue();
        assertThat(session.getTransaction().getRollbackOnly()).isTrue();
    }

    @DatabaseTest(once = true)
    void aLazyLoadAndTheEndOfATransactionAreUseToo(Unit unit) {
        EntityManager session = unit.begin();
        Author author = session.find(Author.class, 1L);
        Map<String, Runnable> find = Map.of("find", () -> session.find(Author.class, 1L));

        assertRefused(intrude(
                unit, "executeQuery", () -> assertThat(author.getBooks()).isNotEmpty(), find));
        assertRefused(intrude(unit, "rollback", session.getTransaction()::rollback, find));
        session.getTransaction().begin();
        session.find(Author.class, 1L);
        assertRefused(intrude(unit, "commit", session.getTransaction()::commit, find));
    }

    @DatabaseTest
    void aSessionMayBeHandedOn(Unit unit) {
        EntityManager session = unit.begin();
        Author author = session.find(Author.class, 1L);

        assertThat(onAnotherThread(
                        () -> author.setName("with " + author.getBooks().size())))
                .isNull();
        assertThat(onAnotherThread(session.getTransaction()::commit)).isNull();

        assertThat(unit.find(Author.class, 1L).getName())
                .isEqualTo(author.getName())
                .startsWith("with");
    }
}
