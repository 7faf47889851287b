package io.athanor.internal.transaction;

import java.util.Map;
import java.util.concurrent.ConcurrentHashMap;

/**
 * The JTA transactions that have written to a database whose readers wait for writers. A thread that reads in one of its
 * transactions what it has written in another would wait for itself.
 */
final class WriteLocks {
    private final boolean blockReaders;
    private final Map<Object, Thread> holders = new ConcurrentHashMap<>();

    WriteLocks(boolean blockReaders) {
        this.blockReaders = blockReaders;
    }

    void taken(Object transaction) {
        if (blockReaders) {
            holders.put(transaction, Thread.currentThread());
        }
    }

    void freed(Object transaction) {
        holders.remove(transaction);
    }

    /** Whether another transaction of this thread may hold a lock that a read in this one would wait for. */
    boolean mayBlock(Object transaction) {
        return holders.entrySet().stream()
                .anyMatch(holder -> holder.getValue().equals(Thread.currentThread())
                        && !holder.getKey().equals(transaction));
    }
}
