package io.athanor.internal.transaction;

import io.athanor.spi.Completion;
import java.lang.System.Logger.Level;
import java.util.Queue;
import java.util.concurrent.ConcurrentLinkedQueue;

/** Those who wait for the end of one transaction. More may come while the first are told. */
final class Watchers {
    private final Queue<Completion> waiting = new ConcurrentLinkedQueue<>();
    private final Queue<Completion> prepared = new ConcurrentLinkedQueue<>();

    void add(Completion completion) {
        waiting.add(completion);
    }

    /** Whether anyone was told, and so may have changed an entity. */
    boolean before() {
        boolean any = false;
        for (Completion next = waiting.poll(); next != null; next = waiting.poll()) {
            any = true;
            prepared.add(next);
            next.before();
        }
        return any;
    }

    void after(Outcome outcome) {
        tell(prepared, outcome);
        tell(waiting, outcome);
    }

    private static void tell(Queue<Completion> completions, Outcome outcome) {
        for (Completion next = completions.poll(); next != null; next = completions.poll()) {
            try {
                if (outcome == Outcome.UNKNOWN) {
                    next.inDoubt();
                } else {
                    next.after(outcome == Outcome.COMMITTED);
                }
            } catch (RuntimeException | Error e) {
                // The outcome stands, and the caller must not be led to think otherwise.
                System.getLogger("io.athanor.transaction")
                        .log(Level.ERROR, "A listener failed after its transaction ended", e);
            }
        }
    }
}
