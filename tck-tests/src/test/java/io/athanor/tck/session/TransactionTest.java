package io.athanor.tck.session;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatIllegalStateException;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import io.athanor.tck.library.Author;
import io.athanor.tck.library.LibraryCase;
import io.athanor.tck.library.Publisher;
import io.athanor.tck.support.DatabaseTest;
import io.athanor.tck.support.Unit;
import jakarta.persistence.EntityManager;
import jakarta.persistence.EntityTransaction;
import jakarta.persistence.NoResultException;
import jakarta.persistence.NonUniqueResultException;
import jakarta.persistence.PersistenceException;
import jakarta.persistence.RollbackException;
import jakarta.persistence.TransactionRequiredException;
import java.io.IOException;
import java.lang.reflect.Proxy;
import java.sql.Connection;
import java.sql.PreparedStatement;
import java.util.ArrayList;
import java.util.List;

class TransactionTest extends LibraryCase {
    @DatabaseTest
    void entitiesStayManagedAfterACommit(Unit unit) {
        EntityManager session = unit.begin();
        Author author = session.find(Author.class, 1L);
        session.getTransaction().commit();
        author.setName("between transactions");

        session.getTransaction().begin();

        assertThat(unit.sentDuring(session.getTransaction()::commit)).containsExactly("update author");
    }

    @DatabaseTest
    void aRollbackUndoesWhatWasFlushedAndDetaches(Unit unit) {
        EntityManager session = unit.begin();
        Author author = session.find(Author.class, 1L);
        author.setName("undone");
        session.flush();

        session.getTransaction().rollback();

        assertThat(session.contains(author)).isFalse();
        assertThat(session.find(Author.class, 1L).getName()).isEqualTo("author 1");
    }

    @DatabaseTest
    void aTransactionMarkedForRollbackCannotCommit(Unit unit) {
        EntityManager session = unit.begin();
        session.persist(new Publisher(9, "undone"));
        session.getTransaction().setRollbackOnly();

        assertThatThrownBy(session.getTransaction()::commit).isInstanceOf(RollbackException.class);
        assertThat(session.getTransaction().isActive()).isFalse();
        assertThat(unit.rows("select id from Publisher where id = 9")).isEmpty();
    }

    @DatabaseTest(once = true)
    void callsInTheWrongStateAreRefused(Unit unit) {
        EntityManager session = unit.open();
        EntityTransaction transaction = session.getTransaction();

        assertThatIllegalStateException().isThrownBy(transaction::commit);
        assertThatIllegalStateException().isThrownBy(transaction::rollback);
        assertThatIllegalStateException().isThrownBy(transaction::setRollbackOnly);
        assertThatThrownBy(session::flush).isInstanceOf(TransactionRequiredException.class);
        transaction.begin();
        assertThatIllegalStateException().isThrownBy(transaction::begin);
    }

    @DatabaseTest
    void aConnectionIsHeldOnlyWhileItIsNeeded(Unit unit) {
        EntityManager session = unit.open();
        session.find(Author.class, 1L);
        assertThat(unit.recorder().openConnections()).isZero();

        session.getTransaction().begin();
        assertThat(unit.recorder().openConnections()).isZero();
        session.find(Author.class, 2L);
        assertThat(unit.recorder().openConnections()).isOne();

        session.getTransaction().commit();
        assertThat(unit.recorder().openConnections()).isZero();
    }

    @DatabaseTest
    void runInTransactionRollsBackAndRethrows(Unit unit) {
        RuntimeException failure = new IllegalStateException("from the application");
        List<EntityManager> used = new ArrayList<>();

        assertThatThrownBy(() -> unit.factory().runInTransaction(session -> {
                    used.add(session);
                    session.persist(new Publisher(9, "undone"));
                    session.flush();
                    throw failure;
                }))
                .isSameAs(failure);

        assertThat(used.get(0).isOpen()).isFalse();
        assertThat(unit.rows("select id from Publisher where id = 9")).isEmpty();
    }

    @DatabaseTest
    void runWithConnectionSharesTheTransaction(Unit unit) {
        EntityManager session = unit.begin();
        session.runWithConnection((Connection connection) -> {
            try (PreparedStatement update = connection.prepareStatement("update Author set name = 'direct'")) {
                update.executeUpdate();
            }
        });
        assertThat(session.find(Author.class, 1L).getName()).isEqualTo("direct");

        session.getTransaction().rollback();

        assertThat(unit.rows("select name from Author where id = 1")).containsExactly("author 1");
    }

    @DatabaseTest
    void aCheckedExceptionInConnectionWorkIsWrappedAndDoomsTheTransaction(Unit unit) {
        EntityManager session = unit.begin();

        assertThatThrownBy(() -> session.runWithConnection(connection -> {
                    throw new IOException("from the application");
                }))
                .isInstanceOf(PersistenceException.class)
                .hasRootCauseInstanceOf(IOException.class);
        assertThat(session.getTransaction().getRollbackOnly()).isTrue();
    }

    @DatabaseTest
    void aQueryWithNoSingleResultDoesNotDoomTheTransaction(Unit unit) {
        EntityManager session = unit.begin();

        assertThatThrownBy(session.createQuery("select a from Author a where a.id = 99")::getSingleResult)
                .isInstanceOf(NoResultException.class);
        assertThatThrownBy(session.createQuery("select a from Author a")::getSingleResult)
                .isInstanceOf(NonUniqueResultException.class);
        assertThat(session.getTransaction().getRollbackOnly()).isFalse();
    }

    @DatabaseTest
    void aTransactionCanStillCommitAfterItsSessionClosed(Unit unit) {
        EntityManager session = unit.begin();
        session.persist(new Publisher(9, "kept"));

        session.close();
        session.getTransaction().commit();

        assertThat(unit.rows("select name from Publisher where id = 9")).containsExactly("kept");
    }

    @DatabaseTest(once = true)
    void aClosedSessionOrFactoryRefusesWork(Unit unit) {
        EntityManager closed = unit.open();
        EntityManager left = unit.open();
        closed.close();
        assertThatIllegalStateException().isThrownBy(() -> closed.find(Author.class, 1L));
        assertThatIllegalStateException().isThrownBy(closed::close);

        unit.factory().close();

        assertThat(left.isOpen()).isFalse();
        assertThatIllegalStateException().isThrownBy(unit.factory()::createEntityManager);
    }

    @DatabaseTest(once = true)
    void theFactoryTheSessionAndQueriesArePlainClasses(Unit unit) {
        EntityManager session = unit.open();

        assertThat(List.of(unit.factory(), session, session.createQuery("select a from Author a")))
                .noneMatch(object -> Proxy.isProxyClass(object.getClass()));
    }

    @DatabaseTest(once = true)
    void aCallOnAClosedSessionDoomsTheTransactionThatOutlivesIt(Unit unit) {
        EntityManager session = unit.begin();
        session.close();

        assertThatIllegalStateException().isThrownBy(session::getMetamodel);

        assertThat(session.getTransaction().getRollbackOnly()).isTrue();
        session.getTransaction().rollback();
    }
}
