package io.athanor.tck.sql;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import io.athanor.tck.support.Capability;
import io.athanor.tck.support.DatabaseTest;
import io.athanor.tck.support.Unit;
import jakarta.persistence.EntityManager;
import jakarta.persistence.LockModeType;
import jakarta.persistence.LockTimeoutException;
import jakarta.persistence.PessimisticLockScope;
import jakarta.persistence.Query;

class QueryLockTest extends CompanyCase {
    private static final String TIMEOUT = "jakarta.persistence.lock.timeout";

    private static Query locking(EntityManager session, String jpql) {
        return session.createQuery(jpql).setLockMode(LockModeType.PESSIMISTIC_WRITE);
    }

    @DatabaseTest(needs = Capability.LOCK_TIMEOUT)
    void lockedRowsCanBeSkipped(Unit unit) {
        locking(unit.begin(), "select w from Worker w where w.id = 1").getResultList();
        assertThat(Results.of(locking(unit.begin(), "select w from Worker w order by w.id")
                        .setHint(TIMEOUT, -2)
                        .setMaxResults(2)))
                .containsExactly("bob", "cat");
    }

    @DatabaseTest(needs = Capability.LOCK_TIMEOUT)
    void aTimeoutEndsTheStatementAndNotTheTransaction(Unit unit) {
        locking(unit.begin(), "select distinct w from Worker w join w.projects p")
                .getResultList();
        EntityManager rival = unit.begin();
        assertThatThrownBy(locking(rival, "select w.pay from Worker w where w.id = 3")
                        .setHint(TIMEOUT, 50)::getResultList)
                .isInstanceOf(LockTimeoutException.class);
        assertThat(rival.getTransaction().getRollbackOnly()).isFalse();
    }

    @DatabaseTest
    void anExtendedLockCoversTheOwnedCollectionRows(Unit unit) {
        Query query = locking(unit.begin(), "select w from Worker w where w.id = 1")
                .setHint("jakarta.persistence.lock.scope", PessimisticLockScope.EXTENDED);
        assertThat(unit.sentDuring(query::getResultList)).contains("select worker_project", "select worker_skills");
        assertThat(unit.recorder().statements())
                .filteredOn(sent -> sent.table().startsWith("worker_"))
                .allMatch(sent -> sent.sql().contains("update"));
    }

    @DatabaseTest
    void aLockedQueryMayFetchJoinAndPage(Unit unit) {
        Query query = locking(
                unit.begin(),
                "select w from Worker w left join fetch w.dept join fetch w.projects order by w.pay desc");
        assertThat(Results.of(query.setMaxResults(1))).containsExactly("cat");
    }
}
