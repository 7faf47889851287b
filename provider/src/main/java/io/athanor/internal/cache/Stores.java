package io.athanor.internal.cache;

import java.time.Duration;
import org.jspecify.annotations.Nullable;

/** Where a unit's cache is kept. */
interface Stores {
    /** A store that may drop any entry at any time. */
    Store rows(String name);

    /** A store of a few hundred entries, which it should keep. */
    Store ledger(String name);

    /** A row's key in a form that equals, and hashes like, that of any other user of the stores. */
    Object portable(Object key);

    /** How long a claim lasts if it is never released; null if its holder cannot die without the stores. */
    @Nullable
    Duration claimLifetime();
}
