/** Athanor's units as CDI beans, and entity changes as CDI events. The container reflects on the extension. */
@SuppressWarnings("requires-automatic")
open module io.athanor.cdi {
    requires transitive io.athanor;
    requires transitive jakarta.cdi;
    requires io.athanor.jta;
    requires java.naming;
    requires jboss.transaction.spi;
    requires static jakarta.validation;
    requires static org.jspecify;

    exports io.athanor.cdi;

    provides jakarta.enterprise.inject.spi.Extension with
            io.athanor.cdi.internal.PersistenceExtension;
    provides io.athanor.spi.BeanSource with
            io.athanor.cdi.internal.ContainerBeans;
}
