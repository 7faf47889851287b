/** Joins Athanor's units to JTA. Applications use it through the standard APIs alone, so it exports nothing to them. */
@SuppressWarnings({"requires-automatic", "module"})
module io.athanor.jta {
    requires transitive io.athanor;
    requires transitive jakarta.transaction;
    requires java.naming;
    requires java.sql;
    requires io.agroal.api;
    requires io.agroal.narayana;
    requires jboss.transaction.spi;
    requires static narayana.jta;
    requires static org.jspecify;

    exports io.athanor.jta to
            io.athanor.cdi;

    provides io.athanor.spi.JtaPlatform with
            io.athanor.jta.TransactionManagers;
}
