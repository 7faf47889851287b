package io.athanor.internal.load;

import java.util.HashMap;
import java.util.Map;
import org.jspecify.annotations.Nullable;

/**
 * How many keys a session guesses for one step of a walk. It falls when guesses go unused or their rows exceed the budget,
 * and rises when they pay. It outlasts the cohorts, so that a loop which makes new ones learns too.
 */
final class GuessLimit {
    private static final int MOST = LoadStatements.CHUNK - 1;
    private static final int FACTOR = 4;

    /** Reading so many rows in vain costs about as much as a few more statements would. */
    private static final int TOLERATED_WASTE = 1000;

    /** How many loads go without a guess before the next try. */
    private static final int PAUSE = 4;

    private final Map<Object, GuessLimit> nextSteps = new HashMap<>(2);
    private int limit = MOST;
    private int waste;
    private int pause;
    private @Nullable Guesses last;

    /** That of a step which follows this one. */
    GuessLimit after(Object step) {
        return nextSteps.computeIfAbsent(step, key -> new GuessLimit());
    }

    /** For the statement that is about to be sent along a path. */
    int next(PathGuesses path) {
        if (last != null) {
            learnFrom(last, last.areHeldFor(path));
            last = null;
        }
        if (limit == 0 && pause-- == 0) {
            limit = 1;
        }
        return limit;
    }

    private void learnFrom(Guesses guesses, boolean mayStillBeUsed) {
        int unused = mayStillBeUsed ? 0 : guesses.count() - guesses.used();
        int unusedWeight = mayStillBeUsed ? 0 : unused + guesses.weight() - guesses.usedWeight();
        waste = Math.min(2 * TOLERATED_WASTE, Math.max(0, waste + unusedWeight - (unused > 0 ? 0 : guesses.weight())));
        if (unused >= guesses.used() && waste > TOLERATED_WASTE) {
            set(Math.max(2 * (guesses.used() - 1), guesses.count() / FACTOR));
        } else if (unused == 0) {
            set(Math.min(
                    FACTOR * (limit + 1), keysWithin(ReadAhead.BUDGET * 3 / 4, guesses.weight(), guesses.count())));
        }
    }

    void sent(Guesses guesses) {
        last = guesses;
    }

    /** A statement for so many keys was given up, at that weight of rows for so many of them. */
    void gaveUp(int asked, int weight, int found) {
        set(Math.min(asked / FACTOR, keysWithin(ReadAhead.BUDGET / 2, weight, found)));
    }

    private static int keysWithin(int budget, int weight, int keys) {
        return weight == 0 ? MOST : (int) Math.min(MOST, (long) budget * keys / weight);
    }

    private void set(int keys) {
        limit = Math.min(MOST, keys);
        pause = PAUSE;
    }
}
