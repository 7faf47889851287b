package io.athanor.internal.flush;

import java.util.List;
import org.jspecify.annotations.Nullable;

/** One execution of a statement. */
abstract sealed class RowWrite permits EntityRowWrite, PlainWrite {

    /** The order in which statements go where nothing demands another. */
    enum Phase {
        INSERT,
        /** An owner's row, which guards its collections, is locked before their rows. */
        UPDATE,
        /** Rows of collection tables go. */
        UNLINK,
        /** Rows of collection tables change. */
        RELINK,
        /** Rows of collection tables come. */
        LINK,
        DELETE
    }

    /** Its number in the flush's {@link Precedence}. */
    int item;

    /** Its place in the application's order. */
    int turn;

    abstract Phase phase();

    abstract RowStatement statement();

    abstract @Nullable Object[] values();

    /** What it does, for messages: "insert Book". */
    abstract String action();

    /**
     * Takes note of how many rows an update or a delete has touched.
     *
     * @param more takes whatever has to be written because of that
     */
    abstract void done(int count, List<RowWrite> more);
}
