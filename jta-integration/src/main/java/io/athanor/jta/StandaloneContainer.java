package io.athanor.jta;

import io.athanor.jta.narayana.EmbeddedNarayana;
import io.athanor.spi.Completion;
import jakarta.transaction.Status;
import jakarta.transaction.TransactionManager;
import jakarta.transaction.TransactionSynchronizationRegistry;

/** What a CDI container in Java SE needs of JTA apart from any unit. */
public final class StandaloneContainer {
    private StandaloneContainer() {}

    /**
     * Readies Narayana for transactions that no unit takes part in, so that it opens no port and makes no folder.
     *
     * @return what ends its threads, unless a unit still needs them
     */
    public static Runnable useNarayana() {
        TransactionManagers.requireNarayana();
        EmbeddedNarayana.joinWithoutLog();
        return EmbeddedNarayana::leaveWithoutLog;
    }

    /**
     * Tells a listener how the thread's transaction ends, at once if that is known. The sessions are flushed after its
     * {@link Completion#before}.
     *
     * @return false, and nothing is told, if the thread has no transaction
     */
    public static boolean watch(
            Completion listener, TransactionManager manager, TransactionSynchronizationRegistry registry) {
        int status = registry.getTransactionStatus();
        Aftermath aftermath = Aftermath.current();
        if (status == Status.STATUS_NO_TRANSACTION && aftermath == null) {
            return false;
        }
        if (status == Status.STATUS_COMMITTED
                || (status == Status.STATUS_NO_TRANSACTION && aftermath != null && aftermath.isOfCommit())) {
            listener.after(true);
            return true;
        }
        if (status != Status.STATUS_ACTIVE) {
            listener.before();
        }
        Completions completions = status == Status.STATUS_ACTIVE || status == Status.STATUS_MARKED_ROLLBACK
                ? Completions.of(manager, registry)
                : null;
        if (completions == null) {
            listener.after(false);
        } else {
            completions.add(listener);
        }
        return true;
    }
}
