package io.athanor.internal.jdbc;

import io.athanor.Statistics;
import java.time.Duration;
import java.util.Collections;
import java.util.Comparator;
import java.util.List;
import java.util.Map;
import java.util.concurrent.ConcurrentHashMap;
import java.util.concurrent.atomic.LongAdder;

/** A factory's statistics. Counting takes no lock, unless a statement is among the slowest so far. */
public final class Counters implements Statistics {
    private static final int SLOWEST_KEPT = 20;

    private final LongAdder statements = new LongAdder();
    private final LongAdder rowsRead = new LongAdder();
    private final LongAdder rowsWritten = new LongAdder();
    private final LongAdder cacheHits = new LongAdder();
    private final LongAdder cacheMisses = new LongAdder();
    private final Map<String, Long> slowest = new ConcurrentHashMap<>();

    /** What it takes to get among the slowest. */
    private volatile long threshold = -1;

    Counters() {}

    void sent(String sql, long nanos) {
        statements.increment();
        if (nanos > threshold) {
            Long known = slowest.get(sql);
            if (known == null || nanos > known) {
                rank(sql, nanos);
            }
        }
    }

    private synchronized void rank(String sql, long nanos) {
        Long known = slowest.get(sql);
        slowest.put(sql, known == null ? nanos : Math.max(known, nanos));
        if (slowest.size() > SLOWEST_KEPT) {
            Map.Entry<String, Long> quickest = Collections.min(slowest.entrySet(), Map.Entry.comparingByValue());
            threshold = quickest.getValue();
            slowest.remove(quickest.getKey());
        }
    }

    void read(long rows) {
        rowsRead.add(rows);
    }

    void wrote(long rows) {
        rowsWritten.add(rows);
    }

    public void cacheRead(boolean hit) {
        (hit ? cacheHits : cacheMisses).increment();
    }

    @Override
    public long statements() {
        return statements.sum();
    }

    @Override
    public long rowsRead() {
        return rowsRead.sum();
    }

    @Override
    public long rowsWritten() {
        return rowsWritten.sum();
    }

    @Override
    public long cacheHits() {
        return cacheHits.sum();
    }

    @Override
    public long cacheMisses() {
        return cacheMisses.sum();
    }

    @Override
    public synchronized List<SlowStatement> slowestStatements() {
        return slowest.entrySet().stream()
                .map(entry -> new SlowStatement(entry.getKey(), Duration.ofNanos(entry.getValue())))
                .sorted(Comparator.comparing(SlowStatement::duration).reversed())
                .toList();
    }

    @Override
    public synchronized void reset() {
        List.of(statements, rowsRead, rowsWritten, cacheHits, cacheMisses).forEach(LongAdder::reset);
        slowest.clear();
        threshold = -1;
    }
}
