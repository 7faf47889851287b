package io.athanor.internal.state;

import io.athanor.internal.access.AlarmField;
import java.util.Queue;
import org.jspecify.annotations.Nullable;

/**
 * Reports the first change to a sleeping entity, and is spent then. It may ring on any thread, as when a parallel stream
 * calls setters.
 */
final class Alarm implements Runnable {
    /** @param rank see {@link AwakeEntries} */
    record Rung(Entry entry, long rank) {}

    private final long rank;
    private final Queue<Rung> rung;
    private final int setAtFlush;
    private volatile @Nullable Entry sleeper;

    Alarm(Entry sleeper, long rank, Queue<Rung> rung, int setAtFlush) {
        this.sleeper = sleeper;
        this.rank = rank;
        this.rung = rung;
        this.setAtFlush = setAtFlush;
    }

    static @Nullable Alarm in(Object enhanced) {
        return (Alarm) AlarmField.of(enhanced.getClass()).get(enhanced);
    }

    @Override
    public void run() {
        Entry entry = sleeper;
        if (entry != null) {
            sleeper = null;
            rung.add(new Rung(entry, rank));
        }
    }

    int setAtFlush() {
        return setAtFlush;
    }

    void cancel() {
        sleeper = null;
    }

    /** Takes its place in an object; false if that serves another sleeper, as a shared embedded value may. */
    boolean enter(Object enhanced) {
        AlarmField field = AlarmField.of(enhanced.getClass());
        if (field.get(enhanced) instanceof Alarm other && other != this && other.sleeper != null) {
            return false;
        }
        field.set(enhanced, this);
        return true;
    }
}
