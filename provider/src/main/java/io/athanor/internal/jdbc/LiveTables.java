package io.athanor.internal.jdbc;

import io.athanor.internal.sql.QualifiedName;
import java.util.Map;
import java.util.concurrent.ConcurrentHashMap;
import java.util.concurrent.TimeUnit;

/**
 * What a factory has read of live tables. Another process may alter them, so it is read again after a while: soon at
 * first, since schemas change most around a start, and then less and less often.
 */
final class LiveTables {
    private static final long LONGEST = TimeUnit.SECONDS.toNanos(30);

    private record Known(LiveTable table, long firstRead, long until) {}

    private record KnownEffects(WriteEffects effects, long until) {}

    private final Map<QualifiedName, Known> byName = new ConcurrentHashMap<>();
    private final Map<QualifiedName, KnownEffects> effects = new ConcurrentHashMap<>();

    LiveTable of(QualifiedName name) {
        long now = System.nanoTime();
        Known known = byName.get(name);
        if (known == null || now - known.until() >= 0) {
            long firstRead = known == null ? now : known.firstRead();
            known = new Known(new LiveTable(name), firstRead, now + Math.min(LONGEST, (now - firstRead) / 4));
            byName.put(name, known);
        }
        return known.table();
    }

    /** These take several statements to read, so they are kept for the longest time from the start. */
    WriteEffects effectsOf(QualifiedName name) {
        long now = System.nanoTime();
        return effects.compute(
                        name,
                        (key, known) -> known == null || now - known.until() >= 0
                                ? new KnownEffects(new WriteEffects(name), now + LONGEST)
                                : known)
                .effects();
    }

    void forget() {
        effects.clear();
        byName.replaceAll((name, known) -> new Known(known.table(), known.firstRead(), known.firstRead()));
    }
}
