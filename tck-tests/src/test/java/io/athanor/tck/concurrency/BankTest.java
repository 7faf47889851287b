package io.athanor.tck.concurrency;

import static org.assertj.core.api.Assertions.assertThat;

import io.athanor.SessionFactory;
import io.athanor.tck.concurrency.Bank.Locking;
import io.athanor.tck.support.DatabaseTest;
import io.athanor.tck.support.TestDatabase;
import io.athanor.tck.support.Unit;
import java.util.List;

class BankTest {
    @DatabaseTest
    void optimistic(TestDatabase database) throws Exception {
        run(database, Locking.OPTIMISTIC, false);
    }

    @DatabaseTest
    void optimisticAndCached(TestDatabase database) throws Exception {
        run(database, Locking.OPTIMISTIC, true);
    }

    @DatabaseTest
    void pessimistic(TestDatabase database) throws Exception {
        run(database, Locking.PESSIMISTIC, false);
    }

    @DatabaseTest
    void pessimisticAndCached(TestDatabase database) throws Exception {
        run(database, Locking.PESSIMISTIC, true);
    }

    private static void run(TestDatabase database, Locking locking, boolean cached) throws Exception {
        Unit unit = database.start(Bank.configuration(database, cached));

        new Bank(List.of(unit), locking).runAndAudit();

        assertThat(SessionFactory.of(unit.factory()).statistics().cacheHits() > 0)
                .as("the cache was hit")
                .isEqualTo(cached);
    }
}
