package io.athanor.jta;

import java.util.List;
import java.util.concurrent.CopyOnWriteArrayList;

/** Tells containers of the transactions that any unit's {@code runInTransaction} begins, for which CDI sends no event. */
public final class Beginnings {
    private static final List<Runnable> LISTENERS = new CopyOnWriteArrayList<>();

    private Beginnings() {}

    /**
     * @param listener run in each such transaction, ahead of its work. If it fails, so does the transaction.
     * @return what ends the listening
     */
    public static Runnable listen(Runnable listener) {
        LISTENERS.add(listener);
        return () -> LISTENERS.remove(listener);
    }

    static void announce() {
        LISTENERS.forEach(Runnable::run);
    }
}
