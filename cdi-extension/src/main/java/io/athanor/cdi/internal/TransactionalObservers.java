package io.athanor.cdi.internal;

import io.athanor.jta.StandaloneContainer;
import jakarta.enterprise.event.TransactionPhase;
import jakarta.enterprise.inject.spi.BeanManager;
import jakarta.enterprise.inject.spi.ObserverMethod;
import jakarta.enterprise.inject.spi.ProcessObserverMethod;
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
                        if (!StandaloneContainer.watch(
                                new Notification(phase, () -> observer.notify(fired), beans),
                                instance(TransactionManager.class, beans),
                                instance(TransactionSynchronizationRegistry.class, beans))) {
                            observer.notify(fired);
                        }
                    });
        }
    }

    /** A client proxy would stop working when the container closes, which a transaction may outlast. */
    private static <T> T instance(Class<T> type, BeanManager beans) {
        return type.cast(ContainerBeans.instance(beans.resolve(beans.getBeans(type)), beans));
    }
}
