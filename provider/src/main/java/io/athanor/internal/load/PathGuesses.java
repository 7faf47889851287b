package io.athanor.internal.load;

import io.athanor.internal.dialect.Failure;
import io.athanor.internal.jdbc.Columns;
import io.athanor.internal.jdbc.Cursor;
import io.athanor.internal.jdbc.StatementOptions;
import io.athanor.internal.load.Guesses.Guess;
import jakarta.persistence.PersistenceException;
import java.sql.SQLException;
import java.util.ArrayList;
import java.util.Collection;
import java.util.HashMap;
import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.function.Consumer;
import java.util.function.Predicate;
import java.util.function.Supplier;
import org.jspecify.annotations.Nullable;

/**
 * Reads ahead for one step from the entities of one result, and holds the guesses. Only that result's entities can come
 * by them, so a guess is never older than the row that led to it.
 */
final class PathGuesses {
    private record Search(UnreachedRows rows, KeySource source) {}

    private final ReadAhead readAhead;
    private final Cohorts from;
    private final KeyedRead<?> read;
    private final GuessLimit limit;
    private final Map<Object, Guess> guesses = new HashMap<>();

    /** How far the unreached rows have been searched for keys. */
    private final Map<Search, Integer> searched = new HashMap<>(2);

    /** The keys that have so many rows that they are read only when they are wanted. */
    private final Set<Object> tooLarge = new HashSet<>(0);

    PathGuesses(ReadAhead readAhead, Cohorts from, KeyedRead<?> read, GuessLimit limit) {
        this.readAhead = readAhead;
        this.from = from;
        this.read = read;
        this.limit = limit;
    }

    @Nullable
    Guess get(Object key) {
        readAhead.dropIfOthersWrote();
        return guesses.get(key);
    }

    /**
     * Gives the rows for a key to the action; false if they have to be read.
     *
     * @param shared whether several entities may have the key, so that its rows may be needed again
     */
    boolean use(Object key, boolean shared, Consumer<Columns> action) {
        Guess guess = get(key);
        if (guess == null) {
            return false;
        }
        boolean hasRows = guess.cached == null;
        List<Columns> rows = List.copyOf(guess.rows);
        guess.use(hasRows && (shared || from.areOfAStream()));
        rows.forEach(action);
        return hasRows;
    }

    /** The cohorts for the rows of a touched key, which are read ahead if need be; null if it has to load alone. */
    @Nullable
    Cohorts touch(Object key, Supplier<Candidates> candidates) {
        if (get(key) == null) {
            read(Set.of(key), candidates.get(), () -> from.next(limit));
        }
        Guess guess = guesses.get(key);
        return guess == null ? null : guess.cohorts();
    }

    /** Reads ahead for the keys that a load needs at once, if some have no guess. */
    void need(Collection<Object> keys, Candidates candidates) {
        Set<Object> missing = new LinkedHashSet<>();
        keys.stream().filter(key -> get(key) == null).forEach(missing::add);
        if (!missing.isEmpty()) {
            read(missing, candidates, () -> from);
        }
    }

    /** Makes guesses for the wanted keys and for others. It makes none if there are no others, or it cannot have all. */
    private void read(Set<Object> wanted, Candidates candidates, Supplier<Cohorts> cohorts) {
        if (!read.tellsKeys() || wanted.stream().anyMatch(tooLarge::contains)) {
            return;
        }
        Set<Object> keys = new LinkedHashSet<>(wanted);
        addCandidates(keys, Math.min(LoadStatements.CHUNK, wanted.size() + limit.next(this)), candidates);
        if (keys.size() == wanted.size() && !read.fillsSeveral()) {
            return;
        }
        Guesses batch = new Guesses(this, cohorts.get());
        Map<Object, Guess> uncached = new LinkedHashMap<>(keys.size() * 2);
        List<Guess> made = new ArrayList<>(keys.size());
        for (Object key : keys) {
            Guess guess = batch.open(key);
            guess.cached = candidates.cache().apply(key);
            made.add(guess);
            if (guess.cached == null) {
                uncached.put(key, guess);
            }
        }
        if (wanted.stream().noneMatch(uncached::containsKey) || !send(uncached, batch)) {
            made.removeIf(guess -> guess.cached == null);
            searchAgain();
        }
        // The keys in other rows may be those of another class, for which another plan is used.
        made.removeIf(guess -> guess.isEmpty() && !candidates.mayHaveNoRows() && !wanted.contains(guess.key));
        if (!made.isEmpty()) {
            made.forEach(batch::keep);
            limit.sent(batch);
            readAhead.add(batch);
        }
    }

    private void addCandidates(Set<Object> keys, int most, Candidates candidates) {
        Predicate<Object> taker = key -> {
            boolean room = keys.size() < most;
            if (room && !guesses.containsKey(key) && !tooLarge.contains(key)) {
                keys.add(key);
            }
            return room;
        };
        candidates.waiting().accept(taker);
        Predicate<Object> takerOfLacking = key -> !candidates.lacking().test(key) || taker.test(key);
        for (UnreachedRows rows : from.unreached()) {
            for (KeySource source : candidates.sources()) {
                if (keys.size() < most) {
                    Search search = new Search(rows, source);
                    searched.put(search, rows.offerKeys(source, searched.getOrDefault(search, 0), takerOfLacking));
                }
            }
        }
    }

    /** False if the rows are too many, or if one of them has failed the statement. */
    private boolean send(Map<Object, Guess> byKey, Guesses batch) {
        boolean whole;
        try {
            whole = fetch(byKey, batch);
        } catch (PersistenceException e) {
            if (!isFaultOfARow(e) || (failureAborts() && !read.runsUsersSql(readAhead.sql()))) {
                throw e;
            }
            whole = false;
        }
        if (!whole) {
            List<Guess> begun = byKey.values().stream()
                    .filter(guess -> !guess.rows.isEmpty())
                    .toList();
            begun.stream()
                    .filter(guess -> guess.weight() > ReadAhead.BUDGET / 4)
                    .forEach(guess -> tooLarge.add(guess.key));
            limit.gaveUp(byKey.size(), batch.weight(), begun.size());
        }
        return whole;
    }

    private boolean fetch(Map<Object, Guess> byKey, Guesses batch) {
        FetchPace pace = read.pace();
        int size = pace.first();
        StatementOptions options =
                StatementOptions.DEFAULT.withMaxRows(ReadAhead.BUDGET + 1).withFetchSize(size);
        if (!failureAborts() || read.runsUsersSql(readAhead.sql())) {
            options = options.contained();
        }
        try (Cursor cursor = read.plan().open(readAhead.sql(), new ArrayList<>(byKey.keySet()), options)) {
            int rows = 0;
            for (int fetched = size; cursor.next(); ) {
                ResultLayout.Copy row = read.layout().copy(cursor);
                pace.saw(row.length());
                if (!file(row, byKey) || batch.weight() > ReadAhead.BUDGET) {
                    return false;
                }
                if (++rows == fetched) {
                    size = Math.min(pace.after(size), ReadAhead.BUDGET);
                    cursor.setFetchSize(size);
                    fetched += size;
                }
            }
            return true;
        }
    }

    /** Whether a failed statement takes the transaction with it, unless a savepoint is spent on it. */
    private boolean failureAborts() {
        return readAhead.sql().inTransaction()
                && readAhead.sql().database().dialect().guard() != null;
    }

    /** A bad value, a subquery with several rows, or an error that a function raises. */
    private static boolean isFaultOfARow(PersistenceException failure) {
        return failure.getCause() instanceof SQLException cause
                && Failure.stateOf(cause).matches("(21|22|38|45|P0).*");
    }

    /** False if the row does not tell whose it is. */
    private boolean file(ResultLayout.Copy row, Map<Object, Guess> byKey) {
        Object key;
        try {
            key = read.keyOf(row);
        } catch (RuntimeException e) {
            return false;
        }
        Guess guess = byKey.get(key);
        if (guess == null && key != null) {
            guess = byKey.get(read.spelledDifferently(key, byKey.keySet()));
        }
        if (guess != null) {
            guess.add(row);
        }
        return guess != null;
    }

    void remember(Guess guess) {
        guesses.put(guess.key, guess);
    }

    /** False if it had been forgotten before. */
    boolean forget(Guess guess) {
        return guesses.remove(guess.key, guess);
    }

    /** Keys that were found before are wanted again. */
    void searchAgain() {
        searched.clear();
    }

    KeyedRead<?> read() {
        return read;
    }

    ReadAhead readAhead() {
        return readAhead;
    }
}
