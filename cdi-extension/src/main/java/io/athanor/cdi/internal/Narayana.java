package io.athanor.cdi.internal;

import jakarta.enterprise.context.ApplicationScoped;
import jakarta.enterprise.inject.spi.AfterBeanDiscovery;
import jakarta.enterprise.inject.spi.BeanManager;
import jakarta.transaction.NotSupportedException;
import jakarta.transaction.SystemException;
import jakarta.transaction.TransactionManager;
import jakarta.transaction.UserTransaction;
import org.jboss.tm.usertx.client.ServerVMClientUserTransaction;

/** What Narayana's own extension leaves out in Java SE. */
final class Narayana {

    private Narayana() {}

    static boolean isPresent() {
        return ContainerBeans.hasClass("com.arjuna.ats.jta.cdi.TransactionExtension");
    }

    /** @param afterBegin run in each transaction that it begins */
    static void addUserTransaction(AfterBeanDiscovery event, BeanManager beans, Runnable afterBegin) {
        if (beans.getBeans(UserTransaction.class).isEmpty()
                && !beans.getBeans(TransactionManager.class).isEmpty()) {
            event.addBean()
                    .beanClass(PersistenceExtension.class)
                    .types(UserTransaction.class, Object.class)
                    .scope(ApplicationScoped.class)
                    .produceWith(lookup -> new AnnouncingUserTransaction(
                            lookup.select(TransactionManager.class).get(), afterBegin));
        }
    }

    /** Its superclass is the one that Narayana's interceptors bar within a {@code @Transactional} method. */
    private static final class AnnouncingUserTransaction extends ServerVMClientUserTransaction {
        private final Runnable afterBegin;

        AnnouncingUserTransaction(TransactionManager manager, Runnable afterBegin) {
            super(manager);
            this.afterBegin = afterBegin;
        }

        @Override
        public void begin() throws NotSupportedException, SystemException {
            super.begin();
            try {
                afterBegin.run();
            } catch (RuntimeException e) {
                rollback();
                throw e;
            }
        }
    }
}
