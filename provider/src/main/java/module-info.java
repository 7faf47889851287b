import org.jspecify.annotations.NullMarked;

/** Athanor, a Jakarta Persistence provider: the public API and the engine. */
@NullMarked
@SuppressWarnings({"module", "requires-automatic"}) // The friend modules are built after this one.
module io.athanor {
    requires transitive jakarta.persistence;
    requires transitive java.sql;
    requires java.naming;
    requires java.sql.rowset;
    requires java.xml;
    requires com.github.benmanes.caffeine;
    requires io.agroal.api;
    requires io.agroal.pool;
    requires org.objectweb.asm;
    requires static cache.api;
    requires static jakarta.json.bind;
    requires static jakarta.validation;
    requires static jdk.jfr;
    requires static org.jspecify;

    exports io.athanor;
    exports io.athanor.annotations;
    exports io.athanor.collections;
    exports io.athanor.events;
    exports io.athanor.query;
    exports io.athanor.schema;
    exports io.athanor.spi;
    exports io.athanor.types;
    exports io.athanor.internal.boot to
            io.athanor.cdi,
            io.athanor.tooling;
    exports io.athanor.internal.enhance to
            io.athanor.tooling;
    exports io.athanor.internal.text to
            io.athanor.cdi,
            io.athanor.tooling;

    uses io.athanor.spi.BeanSource;
    uses io.athanor.spi.JtaPlatform;
    uses java.sql.Driver;

    provides jakarta.persistence.spi.PersistenceProvider with
            io.athanor.AthanorPersistenceProvider;
}
