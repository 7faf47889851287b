package io.athanor.jta;

import io.athanor.jta.narayana.EmbeddedNarayana;
import io.athanor.spi.Completion;
import jakarta.transaction.Status;
import jakarta.transaction.SystemException;
import jakarta.transaction.Transaction;
import java.lang.System.Logger.Level;
import java.util.Map;
import java.util.concurrent.ConcurrentHashMap;
import java.util.concurrent.CountDownLatch;
import java.util.concurrent.TimeUnit;
import org.jspecify.annotations.Nullable;

/** The transactions that one unit takes part in, by their keys. */
final class OpenTransactions {
    private static final int COMMIT_SECONDS = 10;

    private final Map<Object, Open> byKey = new ConcurrentHashMap<>();

    void add(Object key, Transaction transaction, Completions completions) {
        if (!byKey.containsKey(key)) {
            Open open = new Open(key, transaction);
            completions.add(open);
            byKey.put(key, open);
            if (open.ended.getCount() == 0) {
                byKey.remove(key); // It has timed out meanwhile.
            }
        }
    }

    @Nullable
    Transaction get(Object key) {
        Open open = byKey.get(key);
        return open == null ? null : open.transaction;
    }

    /** A connection that is closed under its transaction may keep its locks. One that is committing gets time to finish. */
    void rollBackAll(@Nullable EmbeddedNarayana embedded) {
        for (Open open : byKey.values()) {
            try {
                int status = open.transaction.getStatus();
                if (status == Status.STATUS_ACTIVE || status == Status.STATUS_MARKED_ROLLBACK) {
                    if (embedded == null) {
                        open.transaction.rollback();
                    } else {
                        embedded.cancel(open.key);
                    }
                } else if (Aftermath.current() == null && !open.ended.await(COMMIT_SECONDS, TimeUnit.SECONDS)) {
                    System.getLogger("io.athanor.jta").log(Level.WARNING, "A unit is closed during a commit");
                }
            } catch (SystemException | RuntimeException e) {
                System.getLogger("io.athanor.jta")
                        .log(Level.WARNING, "A transaction of a unit that is closing could not be rolled back", e);
            } catch (InterruptedException e) {
                Thread.currentThread().interrupt();
            }
        }
    }

    private final class Open implements Completion {
        private final Object key;
        private final Transaction transaction;
        private final CountDownLatch ended = new CountDownLatch(1);

        Open(Object key, Transaction transaction) {
            this.key = key;
            this.transaction = transaction;
        }

        @Override
        public void before() {}

        @Override
        public void after(boolean committed) {
            ended.countDown();
            byKey.remove(key);
        }
    }
}
