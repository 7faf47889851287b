package io.athanor.tck.cdi;

import io.athanor.cdi.Inserted;
import jakarta.enterprise.event.Observes;
import jakarta.enterprise.event.TransactionPhase;
import jakarta.inject.Singleton;
import java.util.Map;
import java.util.concurrent.ConcurrentHashMap;

/** Observers that run a test's code. */
@Singleton
public class Hooks {

    /** An event of the application's own, which runs its action in one phase. */
    record Signal(TransactionPhase phase, Runnable action) {
        private void hear(TransactionPhase present) {
            if (present == phase) {
                action.run();
            }
        }
    }

    private final Map<String, Signal> byTitle = new ConcurrentHashMap<>();

    /** Runs the action in a phase of the transaction that inserts a note. */
    void onInsert(String title, TransactionPhase phase, Runnable action) {
        byTitle.put(title, new Signal(phase, action));
    }

    private void hear(Note note, TransactionPhase phase) {
        Signal signal = byTitle.get(note.title);
        if (signal != null) {
            signal.hear(phase);
        }
    }

    void inserted(@Observes @Inserted Note note) {
        hear(note, TransactionPhase.IN_PROGRESS);
    }

    void insertedBeforeCompletion(@Observes(during = TransactionPhase.BEFORE_COMPLETION) @Inserted Note note) {
        hear(note, TransactionPhase.BEFORE_COMPLETION);
    }

    void insertedAfterSuccess(@Observes(during = TransactionPhase.AFTER_SUCCESS) @Inserted Note note) {
        hear(note, TransactionPhase.AFTER_SUCCESS);
    }

    void beforeCompletion(@Observes(during = TransactionPhase.BEFORE_COMPLETION) Signal signal) {
        signal.hear(TransactionPhase.BEFORE_COMPLETION);
    }

    void afterCompletion(@Observes(during = TransactionPhase.AFTER_COMPLETION) Signal signal) {
        signal.hear(TransactionPhase.AFTER_COMPLETION);
    }

    void afterFailure(@Observes(during = TransactionPhase.AFTER_FAILURE) Signal signal) {
        signal.hear(TransactionPhase.AFTER_FAILURE);
    }
}
