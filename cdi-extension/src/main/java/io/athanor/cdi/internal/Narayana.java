package io.athanor.cdi.internal;

import jakarta.enterprise.context.ApplicationScoped;
import jakarta.enterprise.inject.spi.AfterBeanDiscovery;
import jakarta.enterprise.inject.spi.BeanManager;
import jakarta.transaction.TransactionManager;
import jakarta.transaction.UserTransaction;
import org.jboss.tm.usertx.client.ServerVMClientUserTransaction;

/** What Narayana's own extension leaves out in Java SE. */
final class Narayana {

    private Narayana() {}

    static boolean isPresent() {
        return ContainerBeans.hasClass("com.arjuna.ats.jta.cdi.TransactionExtension");
    }

    /** This implementation is the one that Narayana's interceptors bar within a {@code @Transactional} method. */
    static void addUserTransaction(AfterBeanDiscovery event, BeanManager beans) {
        if (beans.getBeans(UserTransaction.class).isEmpty()
                && !beans.getBeans(TransactionManager.class).isEmpty()) {
            event.addBean()
                    .beanClass(PersistenceExtension.class)
                    .types(UserTransaction.class, Object.class)
                    .scope(ApplicationScoped.class)
                    .produceWith(lookup -> new ServerVMClientUserTransaction(
                            lookup.select(TransactionManager.class).get()));
        }
    }
}
