package io.athanor.tck.cdi;

import java.util.ArrayList;
import java.util.EnumMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.TreeSet;

/** The model of {@link RandomTransactionsTest}: which transaction owns a write, and which writes must be refused. */
final class Ownership {

    /** The ways to a persistence context. */
    enum Context {
        INJECTED("notes", false),
        CURRENT("notes", false),
        CLOSED_AT_ONCE("notes", false),
        UNSYNCHRONIZED("notes", false),
        OTHER_UNIT("archive", false),
        EXTENDED("notes", true),
        KEPT_OPEN("notes", true),
        SCOPED("scoped", true);

        final String unit;
        final boolean outlivesTransactions;

        Context(String unit, boolean outlivesTransactions) {
            this.unit = unit;
            this.outlivesTransactions = outlivesTransactions;
        }
    }

    enum Answer {
        ACCEPTED,
        REFUSED,
        /** A doomed transaction is involved, whose hold on a session need not last. */
        EITHER
    }

    static final class Tx {
        final List<String> writes = new ArrayList<>();

        /** The calls that must have been made if it commits, and those that must have been made however it ends. */
        final Set<String> dueByCommit = new TreeSet<>();

        final Set<String> dueByEnd = new TreeSet<>();
        boolean doomed;
        boolean rolledBack;
        private boolean ended;

        /** The container's one context for the unit "notes". */
        private Context bound;
    }

    private record Hold(Tx tx, boolean certain) {}

    /** What the databases must hold. */
    final Set<String> stored = new TreeSet<>();

    private final Map<Context, Hold> holds = new EnumMap<>(Context.class);

    /** @param tx null outside a transaction */
    Answer expect(Context context, Tx tx) {
        Hold hold = holdOn(context);
        if (hold != null && !hold.tx().equals(tx)) {
            return hold.certain() && !hold.tx().doomed ? Answer.REFUSED : Answer.EITHER;
        } else if (tx == null) {
            return context.outlivesTransactions ? Answer.ACCEPTED : Answer.REFUSED;
        } else if (tx.doomed) {
            return tx.rolledBack ? Answer.REFUSED : Answer.EITHER;
        }
        return context == Context.EXTENDED && tx.bound == Context.INJECTED ? Answer.REFUSED : Answer.ACCEPTED;
    }

    /** The transaction that gets a change which is made in this one with no call to the session; null if that is not sure. */
    Tx ownerOfAssignment(Context context, Tx tx) {
        Hold hold = holdOn(context);
        if (hold == null || hold.tx().equals(tx)) {
            return tx;
        }
        return hold.certain() && !hold.tx().doomed ? hold.tx() : null;
    }

    private Hold holdOn(Context context) {
        Hold hold = holds.get(context);
        return hold == null || hold.tx().ended ? null : hold;
    }

    /** The context has been used in the transaction. A refusal may have joined it all the same. */
    void used(Context context, Tx tx, boolean accepted) {
        if (context.outlivesTransactions
                && (accepted || holdOn(context) == null || holdOn(context).tx().rolledBack)) {
            holds.put(context, new Hold(tx, accepted));
        }
        if (accepted && tx.bound == null) {
            if (context == Context.INJECTED || context == Context.CURRENT) {
                tx.bound = Context.INJECTED;
            } else if (context == Context.EXTENDED) {
                tx.bound = context;
            }
        }
    }

    void end(Tx tx) {
        tx.ended = true;
        if (!tx.doomed) {
            stored.addAll(tx.writes);
        }
    }
}
