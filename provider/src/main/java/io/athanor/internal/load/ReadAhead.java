package io.athanor.internal.load;

import io.athanor.internal.jdbc.SideEffects.Write;
import io.athanor.internal.jdbc.SqlRunner;
import io.athanor.internal.sql.QualifiedName;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.function.Predicate;
import org.jspecify.annotations.Nullable;

/**
 * All that one session has read for entities that nobody has touched. Those rows are guesses, and no part of the session's
 * state: they become entities when the application reaches them, and are dropped whenever they might be older than
 * something that it knows.
 */
public final class ReadAhead {
    /** The most rows that one statement reads ahead. */
    static final int BUDGET = 50_000;

    /** A row counts as one more for every so many characters and bytes in it. */
    private static final int LENGTH_OF_A_ROW = 512;

    /** A walk holds a statement's rows for each step of its path. */
    private static final int MOST_HELD = 3 * BUDGET;

    /** How often sessions have made writes visible on a thread. An array, so that a thread holds no class of ours. */
    private static final ThreadLocal<long[]> WRITES = ThreadLocal.withInitial(() -> new long[1]);

    private final SqlRunner sql;
    private final boolean sharesTransactions;
    private final Set<Guesses> held = new LinkedHashSet<>(0);
    private @Nullable GuessLimit limits;
    private int heldWeight;

    // The counter of the thread that made the guesses, and its value then.
    private long @Nullable [] writes;
    private long writesSeen;
    private long foreignStatementsSeen;

    /** @param sharesTransactions whether other sessions see this one's writes before they are committed */
    public ReadAhead(SqlRunner sql, boolean sharesTransactions) {
        this.sql = sql;
        this.sharesTransactions = sharesTransactions;
    }

    /**
     * Called when the session may learn something newer of some tables, by a query or a lock.
     *
     * @param tables null for any table
     */
    public void outdate(@Nullable Set<QualifiedName> tables) {
        if (!held.isEmpty()) {
            drop(guesses -> overlap(tables, guesses.read().tables()));
        }
    }

    /** The same for a flush. The catalog says where else its writes may show, and is asked only if that matters. */
    public void written(Map<QualifiedName, Write> writes) {
        outdate(writes.keySet());
        for (Map.Entry<QualifiedName, Write> write : writes.entrySet()) {
            if (holdsGuesses()) {
                outdate(sql.effectsOf(write.getKey()).tablesWrittenBy(write.getValue(), sql));
            }
        }
        drop(guesses -> guesses.read().runsUsersSql(sql));
        tellOthers();
    }

    /** The same for a statement that may write anything. */
    public void written() {
        outdate(null);
        tellOthers();
    }

    private void tellOthers() {
        if (sharesTransactions) {
            dropIfOthersWrote();
            writesSeen = ++WRITES.get()[0];
        }
    }

    /** Called when writes become visible to all, which every session on this thread then knows. */
    public static void committedOnThisThread() {
        WRITES.get()[0]++;
    }

    public boolean holdsGuesses() {
        return !held.isEmpty();
    }

    /** Two names may mean one table, whatever their schemas and their case. */
    private static boolean overlap(@Nullable Set<QualifiedName> some, @Nullable Set<QualifiedName> others) {
        if (some == null || others == null) {
            return true;
        }
        for (QualifiedName one : some) {
            for (QualifiedName other : others) {
                if (one.name().text().equalsIgnoreCase(other.name().text())) {
                    return true;
                }
            }
        }
        return false;
    }

    /**
     * Others are the sessions on this thread, and the application with SQL of its own. A session that has moved to another
     * thread may have been told anything on the way.
     */
    void dropIfOthersWrote() {
        long[] current = WRITES.get();
        if (current != writes || current[0] != writesSeen || sql.foreign().count() != foreignStatementsSeen) {
            outdate(null);
            writes = current;
            writesSeen = current[0];
            foreignStatementsSeen = sql.foreign().count();
        }
    }

    void drop(Predicate<Guesses> outdated) {
        for (Guesses guesses : held.isEmpty() ? List.<Guesses>of() : List.copyOf(held)) {
            if (outdated.test(guesses)) {
                guesses.drop();
            }
        }
    }

    void add(Guesses guesses) {
        held.add(guesses);
        heldWeight += guesses.count() + guesses.weight();
        while (heldWeight > MOST_HELD) {
            held.iterator().next().drop();
        }
    }

    void remove(Guesses guesses) {
        heldWeight -= held.remove(guesses) ? guesses.count() + guesses.weight() : 0;
    }

    static int weightOf(long length) {
        return 1 + (int) Math.min(BUDGET, length / LENGTH_OF_A_ROW);
    }

    /** Where the limits of all walks start. */
    GuessLimit limits() {
        if (limits == null) {
            limits = new GuessLimit();
        }
        return limits;
    }

    boolean isOn() {
        return sql.database().takesShortcuts();
    }

    SqlRunner sql() {
        return sql;
    }
}
