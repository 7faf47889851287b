package io.athanor.tck.cdi;

import io.athanor.SessionFactory;
import io.athanor.tck.cdi.Hooks.Signal;
import io.athanor.tck.cdi.Ownership.Answer;
import io.athanor.tck.cdi.Ownership.Context;
import io.athanor.tck.cdi.Ownership.Tx;
import io.athanor.tck.cdi.RandomTransactionsTest.Sessions;
import io.athanor.tck.support.Hunt;
import io.athanor.tck.support.Timeouts;
import jakarta.enterprise.event.TransactionPhase;
import jakarta.persistence.EntityManager;
import jakarta.persistence.SynchronizationType;
import jakarta.persistence.TransactionRequiredException;
import jakarta.transaction.Synchronization;
import jakarta.transaction.TransactionManager;
import jakarta.transaction.TransactionSynchronizationRegistry;
import java.util.ArrayList;
import java.util.List;
import java.util.Random;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.TimeUnit;
import java.util.function.Consumer;

/**
 * One program of {@link RandomTransactionsTest}, made up as it runs. Each write has a title of its own: it inserts a note, or
 * changes one of the blank notes that every unit starts with.
 */
final class RandomProgram {
    static final String WRITTEN = "written";
    static final int BLANKS = 16;

    private enum Boundary {
        REQUIRED,
        REQUIRES_NEW,
        SUPPORTS,
        NOT_SUPPORTED,
        RUN_IN_TRANSACTION
    }

    /** When, during a transaction, the application's code is called back. */
    private enum Moment {
        INSERT_OBSERVER,
        INSERT_OBSERVER_BEFORE_COMPLETION,
        OWN_EVENT_BEFORE_COMPLETION,
        SYNCHRONIZATION
    }

    private static final class Planned extends RuntimeException {
        private static final long serialVersionUID = 1L;
    }

    final Ownership model = new Ownership();
    final List<String> log = new ArrayList<>();

    /** A failure in an observer would only be logged, so all are collected. */
    final List<Object> faults = new ArrayList<>();

    private final Random random;
    private final Application application;
    private final Sessions sessions;
    private final SessionFactory factory;
    private final Boundaries in;
    private final TransactionManager manager;
    private final String prefix;
    private int titles;
    private int blanks;
    private int openTransactions;

    /** A note that the scoped context found before the transaction began; null once a rollback may have detached it. */
    private Note inHand;

    RandomProgram(long seed, Application application, Sessions sessions) {
        this.random = new Random(seed);
        this.application = application;
        this.sessions = sessions;
        this.factory = application.get(SessionFactory.class);
        this.in = application.get(Boundaries.class);
        this.manager = application.get(TransactionManager.class);
        this.prefix = seed + "-";
    }

    void run() {
        for (int i = 0; i < 4; i++) {
            step(null, 0);
            inHand = blanks < BLANKS ? sessions.scoped.find(Note.class, "blank " + blanks++) : null;
            block(null, 1);
        }
    }

    private <T> T any(T[] values) {
        return values[random.nextInt(values.length)];
    }

    private void block(Tx outer, int depth) {
        Boundary boundary = any(Boundary.values());
        boolean begins = boundary == Boundary.REQUIRES_NEW
                || (outer == null && (boundary == Boundary.REQUIRED || boundary == Boundary.RUN_IN_TRANSACTION));
        Tx tx = begins ? new Tx() : boundary == Boundary.NOT_SUPPORTED ? null : outer;
        boolean expires = begins && Hunt.isLong() && random.nextInt(300) == 0;
        log.add(boundary + " {");
        openTransactions += begins ? 1 : 0;
        attempt(expires ? () -> manager.setTransactionTimeout(1) : () -> {});
        Exception failure = attempt(() -> within(boundary, () -> {
            if (expires) {
                expire(tx);
            } else if (boundary == Boundary.RUN_IN_TRANSACTION) {
                model.used(Context.CURRENT, tx, true);
            }
            for (int steps = 1 + random.nextInt(5); steps > 0; steps--) {
                step(tx, depth);
            }
            if (random.nextInt(6) == 0) {
                log.add("throw");
                if (tx != null) {
                    tx.doomed = true;
                }
                throw new Planned();
            }
        }));
        log.add("}");
        if (failure != null && !(failure instanceof Planned) && (tx == null || !tx.doomed)) {
            faults.add(failure);
        }
        if (begins) {
            end(tx);
        }
    }

    private void within(Boundary boundary, Runnable body) throws Exception {
        switch (boundary) {
            case REQUIRED -> in.required(body::run);
            case REQUIRES_NEW -> in.requiresNew(body::run);
            case SUPPORTS -> in.supports(body::run);
            case NOT_SUPPORTED -> in.notSupported(body::run);
            case RUN_IN_TRANSACTION -> factory.runInTransaction(session -> body.run());
        }
    }

    private void end(Tx tx) {
        openTransactions--;
        inHand = tx.doomed ? null : inHand;
        model.end(tx);
        if (!tx.dueByEnd.isEmpty() || !(tx.doomed || tx.dueByCommit.isEmpty())) {
            faults.add("never called: " + tx.dueByEnd + tx.dueByCommit);
        }
    }

    private void step(Tx tx, int depth) {
        if (tx != null && random.nextInt(4) == 0) {
            assignAlone(tx);
        }
        int choice = random.nextInt(20);
        if (choice < 4 && depth > 0 && depth < 3) {
            block(tx, depth + 1);
        } else if (choice < 6) {
            read(tx);
        } else if (choice < 13 || tx == null || tx.doomed) {
            write(tx, random.nextInt(3) == 0);
        } else if (choice < 17) {
            later(tx, null, 2);
        } else if (choice < 19) {
            afterwards(tx);
        } else if (random.nextBoolean()) {
            log.add("mark");
            tx.doomed = true;
            must(manager::setRollbackOnly);
        } else {
            timeOut(tx);
        }
    }

    /** Changes an entity of the scoped context, which the transaction may never call. */
    private void assignAlone(Tx tx) {
        Tx owner = model.ownerOfAssignment(Context.SCOPED, tx);
        if (inHand != null && owner != null) {
            log.add("assign " + inHand.title);
            inHand.text = WRITTEN;
            owner.writes.add(Context.SCOPED.unit + " " + inHand.title);
            model.used(Context.SCOPED, owner, true);
            inHand = null;
        }
    }

    private void read(Tx tx) {
        Context context = random.nextBoolean() ? Context.INJECTED : Context.OTHER_UNIT;
        log.add("read " + context);
        must(() -> use(context, this::findFixed));
        if (tx != null) {
            model.used(context, tx, true);
        }
    }

    private void findFixed(EntityManager session) {
        if (session.find(Note.class, "fixed") == null) {
            faults.add("a committed note was not found");
        }
    }

    private void write(Tx tx, boolean flush) {
        Context context = any(Context.values());
        if (tx == null && model.expect(context, null) == Answer.EITHER) {
            return;
        }
        if (tx == null && context == Context.SCOPED && openTransactions > 0) {
            return; // It would go to the suspended transaction, and not to the next one.
        }
        boolean changes = tx != null && blanks < BLANKS && random.nextInt(3) == 0;
        String title = changes ? "blank " + blanks++ : prefix + titles++;
        Consumer<EntityManager> work = session -> {
            if (changes) {
                session.find(Note.class, title).text = WRITTEN;
            } else {
                session.persist(written(title));
            }
            if (flush && tx != null) {
                session.flush();
            }
        };
        if (tx == null && context == Context.CLOSED_AT_ONCE) {
            return; // The standard lets an application drop its changes by closing their session.
        }
        // A search is no write, and works after a timeout. The change that follows it must be dropped.
        boolean accepted = offer(context, tx, title, !changes, work);
        if (accepted && tx == null) {
            joinAtOnce(context, title);
        } else if (accepted) {
            tx.writes.add(context.unit + " " + title);
        }
    }

    /** What a session takes outside a transaction belongs to the next one that it joins. */
    private void joinAtOnce(Context context, String title) {
        Tx next = new Tx();
        next.doomed = random.nextBoolean();
        next.writes.add(context.unit + " " + title);
        log.add("joins a transaction that " + (next.doomed ? "fails" : "commits"));
        must(() -> in.requiresNew(() -> {
            use(context, EntityManager::joinTransaction);
            if (next.doomed) {
                manager.setRollbackOnly();
            }
        }));
        inHand = next.doomed ? null : inHand;
        model.end(next);
    }

    private static Note written(String title) {
        Note note = new Note(title);
        note.text = WRITTEN;
        return note;
    }

    /** Returns whether the work was accepted, and checks that against the model. */
    private boolean offer(Context context, Tx tx, String title, boolean persists, Consumer<EntityManager> work) {
        Answer expected = tx != null && tx.rolledBack && !persists ? Answer.EITHER : model.expect(context, tx);
        log.add((persists ? "persist " : "find ") + title + " in " + context + ", " + expected);
        Exception refusal = attempt(() -> use(context, work));
        boolean isClean = refusal instanceof IllegalStateException || refusal instanceof TransactionRequiredException;
        if (refusal == null ? expected == Answer.REFUSED : expected == Answer.ACCEPTED || !isClean) {
            faults.add(refusal == null ? "accepted: " + title : refusal);
        }
        if (tx != null && !tx.rolledBack) {
            model.used(context, tx, refusal == null);
        }
        return refusal == null;
    }

    private void use(Context context, Consumer<EntityManager> work) {
        switch (context) {
            case INJECTED -> work.accept(sessions.injected);
            case CURRENT -> work.accept(factory.currentSession());
            case OTHER_UNIT -> work.accept(sessions.archive);
            case EXTENDED -> work.accept(sessions.extended);
            case KEPT_OPEN -> work.accept(sessions.keptOpen);
            case SCOPED -> work.accept(sessions.scoped);
            case CLOSED_AT_ONCE -> {
                try (EntityManager session = factory.createEntityManager()) {
                    work.accept(session);
                }
            }
            case UNSYNCHRONIZED -> {
                try (EntityManager session = factory.createEntityManager(SynchronizationType.UNSYNCHRONIZED)) {
                    session.joinTransaction();
                    work.accept(session);
                }
            }
        }
    }

    /** Arranges for a write, and perhaps for more of the same, during the commit. */
    private void later(Tx tx, Moment present, int chain) {
        Moment moment = any(Moment.values());
        // JTA gives no way to follow a synchronization that another one registers, unless it calls a session.
        boolean unseen = moment == Moment.SYNCHRONIZATION && present == moment;
        Runnable write = unseen || random.nextBoolean()
                ? () -> write(tx, false)
                : random.nextInt(4) == 0 ? () -> assignAlone(tx) : assignment(tx);
        String title = prefix + titles++;
        Runnable action = () -> must(() -> {
            log.add(moment + " of " + title + " runs");
            tx.dueByCommit.remove(title);
            write.run();
            if (chain > 0 && !tx.doomed && random.nextBoolean()) {
                later(tx, moment, chain - 1);
            }
        });
        log.add("await " + moment + " of " + title);
        tx.dueByCommit.add(title);
        switch (moment) {
            case INSERT_OBSERVER -> onInsert(tx, title, TransactionPhase.IN_PROGRESS, action);
            case INSERT_OBSERVER_BEFORE_COMPLETION -> onInsert(tx, title, TransactionPhase.BEFORE_COMPLETION, action);
            case OWN_EVENT_BEFORE_COMPLETION -> fire(TransactionPhase.BEFORE_COMPLETION, action);
            case SYNCHRONIZATION ->
                application
                        .get(TransactionSynchronizationRegistry.class)
                        .registerInterposedSynchronization(synchronization(action, () -> {}));
        }
    }

    /** Finds a note now, to be changed later with no call to any session. */
    private Runnable assignment(Tx tx) {
        Context context = any(Context.values());
        String title = "blank " + blanks;
        List<Note> found = new ArrayList<>();
        if (blanks >= BLANKS
                || !offer(context, tx, title, false, session -> found.add(session.find(Note.class, title)))) {
            return () -> {};
        }
        blanks++;
        return () -> {
            found.get(0).text = WRITTEN;
            tx.writes.add(context.unit + " " + title);
        };
    }

    private void onInsert(Tx tx, String title, TransactionPhase phase, Runnable action) {
        Context context = any(Context.values());
        application.get(Hooks.class).onInsert(title, phase, action);
        if (offer(context, tx, title, true, session -> session.persist(written(title)))) {
            tx.writes.add(context.unit + " " + title);
        } else {
            tx.dueByCommit.remove(title);
        }
    }

    /** An observer of the outcome can read, and can write only in a transaction of its own. */
    private void afterwards(Tx tx) {
        String title = prefix + titles++;
        boolean byAnnotation = random.nextBoolean();
        log.add("await the outcome for " + title);
        tx.dueByEnd.add(title);
        fire(
                TransactionPhase.AFTER_COMPLETION,
                () -> must(() -> {
                    tx.dueByEnd.remove(title);
                    findFixed(sessions.injected);
                    for (EntityManager late : List.of(sessions.injected, sessions.keptOpen)) {
                        if (attempt(() -> late.persist(written(title + " late"))) == null) {
                            faults.add("accepted after the end: " + title);
                        }
                    }
                    if (byAnnotation) {
                        in.required(() -> sessions.injected.persist(written(title)));
                    } else {
                        factory.runInTransaction(session -> session.persist(written(title)));
                    }
                    model.stored.add("notes " + title);
                }));
    }

    private void fire(TransactionPhase phase, Runnable action) {
        application.container().getBeanManager().getEvent().fire(new Signal(phase, action));
    }

    private void timeOut(Tx tx) {
        log.add("time out");
        tx.doomed = true;
        assignAlone(tx);
        inHand = null;
        must(Timeouts::expire);
        tx.rolledBack = true;
    }

    /** Waits for the manager's own timeout. */
    private void expire(Tx tx) {
        log.add("expire");
        inHand = null;
        tx.doomed = true;
        must(() -> {
            manager.setTransactionTimeout(0);
            CompletableFuture<Tx> ended = new CompletableFuture<>();
            manager.getTransaction().registerSynchronization(synchronization(() -> {}, () -> ended.complete(tx)));
            write(tx, false);
            ended.get(1, TimeUnit.MINUTES).rolledBack = true;
        });
    }

    private static Synchronization synchronization(Runnable before, Runnable after) {
        return new Synchronization() {
            @Override
            public void beforeCompletion() {
                before.run();
            }

            @Override
            public void afterCompletion(int status) {
                after.run();
            }
        };
    }

    private void must(Boundaries.Work work) {
        Exception failure = attempt(work);
        if (failure != null) {
            faults.add(failure);
        }
    }

    private static Exception attempt(Boundaries.Work work) {
        try {
            work.run();
            return null;
        } catch (Exception e) {
            return e;
        }
    }
}
