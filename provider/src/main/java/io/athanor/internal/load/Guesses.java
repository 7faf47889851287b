package io.athanor.internal.load;

import java.util.ArrayList;
import java.util.List;

/** What one statement has read ahead: the rows for each of its keys. They are dropped together. */
final class Guesses {
    /** The rows for one key. */
    final class Guess extends UnreachedRows.Group {
        final Object key;
        private int weight;

        private Guess(Object key) {
            this.key = key;
        }

        /** The cohorts for the entities that these rows become. */
        Cohorts cohorts() {
            return cohorts;
        }

        int weight() {
            return weight;
        }

        boolean isEmpty() {
            return rows.isEmpty() && cached == null;
        }

        void add(ResultLayout.Copy row) {
            int more = ReadAhead.weightOf(row.length());
            rows.add(row);
            weight += more;
            Guesses.this.weight += more;
        }

        /** @param again whether the rows may be needed once more */
        void use(boolean again) {
            if (!reached) {
                reached = true;
                used++;
                usedWeight += weight;
            }
            if (!again) {
                discard();
            }
        }

        void discard() {
            if (path.forget(this)) {
                reached = true;
                rows.clear();
                cached = null;
                if (--held == 0) {
                    drop();
                }
            }
        }
    }

    private final PathGuesses path;
    private final Cohorts cohorts;
    private final UnreachedRows unreached;
    private final List<Guess> all = new ArrayList<>();
    private int count;
    private int held;
    private int weight;
    private int used;
    private int usedWeight;

    Guesses(PathGuesses path, Cohorts cohorts) {
        this.path = path;
        this.cohorts = cohorts;
        this.unreached = new UnreachedRows(path.read().layout());
    }

    /** A guess that counts for nothing until it is {@linkplain #keep kept}. */
    Guess open(Object key) {
        return new Guess(key);
    }

    void keep(Guess guess) {
        if (count++ == 0) {
            cohorts.add(unreached);
        }
        held++;
        all.add(guess);
        unreached.add(guess);
        path.remember(guess);
    }

    void drop() {
        if (held > 0) {
            all.forEach(path::forget);
            path.searchAgain();
        }
        held = 0;
        all.clear();
        unreached.clear();
        cohorts.remove(unreached);
        path.readAhead().remove(this);
    }

    KeyedRead<?> read() {
        return path.read();
    }

    /** Whether the application may still be on its way through them, along that path. */
    boolean areHeldFor(PathGuesses other) {
        return held > 0 && path == other;
    }

    Cohorts cohorts() {
        return cohorts;
    }

    int count() {
        return count;
    }

    int used() {
        return used;
    }

    int weight() {
        return weight;
    }

    int usedWeight() {
        return usedWeight;
    }
}
