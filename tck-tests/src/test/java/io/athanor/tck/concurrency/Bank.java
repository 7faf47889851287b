package io.athanor.tck.concurrency;

import static org.assertj.core.api.Assertions.assertThat;

import io.athanor.SessionFactory;
import io.athanor.tck.support.Capability;
import io.athanor.tck.support.Hunt;
import io.athanor.tck.support.TestDatabase;
import io.athanor.tck.support.Unit;
import jakarta.persistence.Entity;
import jakarta.persistence.EntityManager;
import jakarta.persistence.Id;
import jakarta.persistence.LockModeType;
import jakarta.persistence.LockTimeoutException;
import jakarta.persistence.MappedSuperclass;
import jakarta.persistence.OptimisticLockException;
import jakarta.persistence.PersistenceConfiguration;
import jakarta.persistence.PessimisticLockException;
import jakarta.persistence.RollbackException;
import jakarta.persistence.SharedCacheMode;
import jakarta.persistence.ValidationMode;
import jakarta.persistence.Version;
import java.time.Duration;
import java.util.ArrayList;
import java.util.List;
import java.util.Random;
import java.util.concurrent.Callable;
import java.util.concurrent.ExecutionException;
import java.util.concurrent.FutureTask;
import java.util.concurrent.ThreadFactory;
import java.util.concurrent.atomic.AtomicBoolean;
import java.util.concurrent.atomic.AtomicInteger;
import java.util.concurrent.atomic.AtomicLongArray;
import java.util.stream.IntStream;

/** Threads that move money between a few accounts, and read them, with books of their own to check against. */
final class Bank {
    private static final int THREADS = 32;
    private static final int ACCOUNTS = 24;
    private static final long OPENING = 1000;

    enum Locking {
        OPTIMISTIC(Versioned.class, LockModeType.NONE),
        PESSIMISTIC(Unversioned.class, LockModeType.PESSIMISTIC_WRITE);

        private final Class<? extends Account> type;
        private final LockModeType mode;

        Locking(Class<? extends Account> type, LockModeType mode) {
            this.type = type;
            this.mode = mode;
        }
    }

    @MappedSuperclass
    abstract static class Account {
        @Id
        int id;

        long balance = OPENING;
        /** Rises with each change, so that a reader can tell an old row. */
        long serial;
        /** Only ever set by a transaction that is then rolled back. */
        boolean forged;
    }

    @Entity
    static class Versioned extends Account {
        @Version
        int version;
    }

    @Entity
    static class Unversioned extends Account {}

    private final List<Unit> branches;
    private final Locking locking;
    private final String entity;
    private final AtomicLongArray moved = new AtomicLongArray(ACCOUNTS);
    private final AtomicLongArray committedSerials = new AtomicLongArray(ACCOUNTS);
    private final AtomicInteger transfers = new AtomicInteger();
    private final AtomicBoolean broken = new AtomicBoolean();

    /** @param branches factories over one database, among which the threads are shared */
    Bank(List<Unit> branches, Locking locking) {
        this.branches = branches;
        this.locking = locking;
        this.entity = locking.type.getSimpleName();
    }

    /** A unit with a pool of its own, smaller than the number of threads. */
    static PersistenceConfiguration configuration(TestDatabase database, boolean cached) {
        return new PersistenceConfiguration("bank")
                .provider(TestDatabase.PROVIDER)
                .validationMode(ValidationMode.NONE)
                .managedClass(Versioned.class)
                .managedClass(Unversioned.class)
                .sharedCacheMode(cached ? SharedCacheMode.ALL : SharedCacheMode.NONE)
                .properties(database.login().settings())
                .property(PersistenceConfiguration.SCHEMAGEN_DATABASE_ACTION, "create")
                .property("athanor.pool-size", 8)
                .property("athanor.pool-timeout", 120_000);
    }

    /** Each thread takes a few turns, and in the long mode goes on for a minute. */
    void runAndAudit() throws InterruptedException, ExecutionException {
        branches.get(0)
                .persist(IntStream.range(0, ACCOUNTS).mapToObj(this::open).toArray());
        long end = System.nanoTime() + Duration.ofSeconds(Hunt.size(0, 60)).toNanos();
        List<FutureTask<Void>> clerks = new ArrayList<>();
        for (int i = 0; i < THREADS; i++) {
            clerks.add(new FutureTask<>(
                    clerk(branches.get(i % branches.size()), new Random(Hunt.seed() * THREADS + i), end)));
        }
        List<Thread> threads = IntStream.range(0, THREADS)
                .mapToObj(i -> threadFactory(i % 4 < 2).newThread(clerks.get(i)))
                .toList();
        threads.forEach(Thread::start);
        for (Thread thread : threads) {
            thread.join();
        }
        for (FutureTask<Void> clerk : clerks) {
            clerk.get();
        }
        audit();
    }

    /** Virtual threads from Java 24 on. Before that, the monitors of an embedded database could hold all the carriers. */
    private static ThreadFactory threadFactory(boolean virtual) {
        try {
            return virtual && Runtime.version().feature() >= 24
                    ? (ThreadFactory) Class.forName("java.lang.Thread$Builder")
                            .getMethod("factory")
                            .invoke(Thread.class.getMethod("ofVirtual").invoke(null))
                    : Thread::new;
        } catch (ReflectiveOperationException e) {
            throw new IllegalStateException(e);
        }
    }

    private Account open(int id) {
        Account account = locking == Locking.OPTIMISTIC ? new Versioned() : new Unversioned();
        account.id = id;
        return account;
    }

    private Callable<Void> clerk(Unit branch, Random dice, long end) {
        return () -> {
            try {
                for (int turn = 0; !broken.get() && (turn < 8 || System.nanoTime() < end); turn++) {
                    takeTurn(branch, dice);
                }
                return null;
            } catch (RuntimeException | AssertionError e) {
                broken.set(true);
                throw e;
            }
        };
    }

    private void takeTurn(Unit branch, Random dice) {
        int first = dice.nextInt(ACCOUNTS - 1);
        int second = first + 1 + dice.nextInt(ACCOUNTS - 1 - first);
        long[] known =
                IntStream.range(0, ACCOUNTS).mapToLong(committedSerials::get).toArray();
        int choice = dice.nextInt(40);
        try (EntityManager session = branch.factory().createEntityManager()) {
            try {
                if (choice < 16) {
                    transfer(session, first, second, dice.nextInt(101) - 50);
                } else if (choice < 20) {
                    forge(session, first);
                } else if (choice < 21) {
                    touchInBulk(session, first);
                } else if (choice < 25) {
                    readAll(session, branch, known, dice.nextBoolean());
                } else {
                    IntStream.range(0, ACCOUNTS).forEach(id -> check(session.find(locking.type, id), known));
                }
            } finally {
                if (session.getTransaction().isActive()) {
                    session.getTransaction().rollback();
                }
            }
        } catch (OptimisticLockException | PessimisticLockException | LockTimeoutException lost) {
            // Another was quicker, and the books have no entry for this.
        } catch (RollbackException e) {
            assertThat(e)
                    .cause()
                    .isInstanceOfAny(
                            OptimisticLockException.class, PessimisticLockException.class, LockTimeoutException.class);
        }
    }

    private void transfer(EntityManager session, int first, int second, long amount) {
        session.getTransaction().begin();
        Account from = session.find(locking.type, first, locking.mode);
        Account to = session.find(locking.type, second, locking.mode);
        from.balance -= amount;
        from.serial++;
        to.balance += amount;
        to.serial++;
        session.getTransaction().commit();
        committedSerials.accumulateAndGet(first, from.serial, Math::max);
        committedSerials.accumulateAndGet(second, to.serial, Math::max);
        moved.addAndGet(first, -amount);
        moved.addAndGet(second, amount);
        transfers.incrementAndGet();
    }

    /** Reads its own write back, which must not take it into the cache. */
    private void forge(EntityManager session, int id) {
        session.getTransaction().begin();
        Account account = session.find(locking.type, id, locking.mode);
        account.balance += 1_000_000;
        account.forged = true;
        session.flush();
        session.clear();
        assertThat(session.find(locking.type, id).forged).isTrue();
        session.getTransaction().rollback();
    }

    private void touchInBulk(EntityManager session, int id) {
        session.getTransaction().begin();
        String version = locking == Locking.OPTIMISTIC ? ", a.version = a.version + 1" : "";
        session.createQuery("update " + entity + " a set a.serial = a.serial + 1" + version + " where a.id = " + id)
                .executeUpdate();
        long serial = session.find(locking.type, id).serial;
        session.getTransaction().commit();
        committedSerials.accumulateAndGet(id, serial, Math::max);
    }

    /** In a transaction, the second query may see the snapshot of the first, whose rows must not be cached as new. */
    private void readAll(EntityManager session, Unit branch, long[] known, boolean inTransaction) {
        if (inTransaction) {
            session.getTransaction().begin();
        }
        long total = session.createQuery("select sum(balance) from " + entity, Long.class)
                .getSingleResult();
        if (branch.database().vendor().has(Capability.SNAPSHOT_READS)) {
            assertThat(total).as("the total").isEqualTo(ACCOUNTS * OPENING);
        }
        session.createQuery("from " + entity, locking.type).getResultList().forEach(account -> check(account, known));
    }

    private static void check(Account account, long[] known) {
        assertThat(account.forged).as("a row that was rolled back").isFalse();
        assertThat(account.serial)
                .as("a row that had been replaced before the read began")
                .isGreaterThanOrEqualTo(known[account.id]);
    }

    private void audit() {
        List<String> books = IntStream.range(0, ACCOUNTS)
                .mapToObj(id -> (OPENING + moved.get(id)) + "|" + committedSerials.get(id))
                .toList();
        assertThat(transfers).hasPositiveValue();
        for (Unit branch : branches) {
            assertThat(branch.rows("select balance, serial from " + entity + " order by id"))
                    .isEqualTo(books);
            try (EntityManager session = branch.factory().createEntityManager()) {
                assertThat(IntStream.range(0, ACCOUNTS)
                                .mapToObj(id -> session.find(locking.type, id))
                                .map(account -> account.balance + "|" + account.serial))
                        .isEqualTo(books);
            }
            assertThat(SessionFactory.of(branch.factory())
                            .health()
                            .pool()
                            .orElseThrow()
                            .inUse())
                    .isZero();
        }
    }
}
