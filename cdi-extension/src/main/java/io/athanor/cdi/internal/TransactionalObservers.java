package io.athanor.cdi.internal;

import jakarta.enterprise.event.TransactionPhase;
import jakarta.enterprise.inject.spi.BeanManager;
import jakarta.enterprise.inject.spi.ObserverMethod;
import jakarta.enterprise.inject.spi.ProcessObserverMethod;
import jakarta.transaction.Status;
import jakarta.transaction.Synchronization;
import jakarta.transaction.SystemException;
import jakarta.transaction.TransactionManager;
import jakarta.transaction.TransactionSynchronizationRegistry;

/** Has the application's own events wait for the JTA transaction in Java SE, where a container would send them at once. */
final class TransactionalObservers {

    private TransactionalObservers() {}

    static <T> void defer(ProcessObserverMethod<T, ?> event, BeanManager beans) {
        ObserverMethod<T> observer = event.getObserverMethod();
        TransactionPhase phase = observer.getTransactionPhase();
        if (phase != TransactionPhase.IN_PROGRESS) {
            event.configureObserverMethod()
                    .transactionPhase(TransactionPhase.IN_PROGRESS)
                    .notifyWith(fired -> {
                        Notification notification = new Notification(phase, () -> observer.notify(fired), beans);
                        TransactionManager manager = beans.createInstance()
                                .select(TransactionManager.class)
                                .get();
                        switch (manager.getStatus()) {
                            case Status.STATUS_ACTIVE -> register(notification, manager, beans);
                            case Status.STATUS_NO_TRANSACTION -> observer.notify(fired);
                            case Status.STATUS_COMMITTED -> notification.after(true);
                            default -> {
                                notification.before();
                                notification.after(false);
                            }
                        }
                    });
        }
    }

    private static void register(Notification notification, TransactionManager manager, BeanManager beans)
            throws SystemException {
        Synchronization synchronization = new Synchronization() {
            @Override
            public void beforeCompletion() {
                notification.before();
            }

            @Override
            public void afterCompletion(int status) {
                notification.after(status == Status.STATUS_COMMITTED);
            }
        };
        try {
            manager.getTransaction().registerSynchronization(synchronization);
        } catch (IllegalStateException flushing) {
            // Fired from a callback of the last flush, when only the interposed kind is still taken.
            beans.createInstance()
                    .select(TransactionSynchronizationRegistry.class)
                    .get()
                    .registerInterposedSynchronization(synchronization);
        } catch (jakarta.transaction.RollbackException doomed) {
            notification.after(false);
        }
    }
}
