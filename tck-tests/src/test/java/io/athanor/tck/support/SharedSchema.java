package io.athanor.tck.support;

import jakarta.persistence.EntityManager;
import jakarta.persistence.PersistenceConfiguration;
import java.lang.reflect.Constructor;
import java.util.function.Consumer;
import java.util.stream.Stream;

/** The tables of one test class on one database: created once, and put back between tests by deleting rows. */
final class SharedSchema implements AutoCloseable {
    private final TestDatabase database;
    private final Entities entities;
    private RowEraser eraser;
    private long writesWhenFresh = -1;

    SharedSchema(Vendor vendor, Entities entities) {
        this.database = new TestDatabase(vendor);
        this.entities = entities;
    }

    Unit nextUnit() {
        if (eraser == null) {
            database.start(configuration()).close();
            eraser = database.onConnection(RowEraser::new);
        }
        if (database.recorder().writes() != writesWhenFresh) {
            database.onConnection(eraser::erase);
            for (Class<? extends Consumer<EntityManager>> rows : entities.rows()) {
                try (Unit unit = overExistingTables()) {
                    unit.inTransaction(instantiate(rows));
                }
            }
            writesWhenFresh = database.recorder().writes();
        }
        return overExistingTables();
    }

    private Unit overExistingTables() {
        return database.start(configuration().property(PersistenceConfiguration.SCHEMAGEN_DATABASE_ACTION, "none"));
    }

    private PersistenceConfiguration configuration() {
        PersistenceConfiguration configuration = database.configuration(entities.value());
        Stream.of(entities.mappingFiles()).forEach(configuration::mappingFile);
        for (String setting : entities.settings()) {
            String[] parts = setting.split("=", 2);
            configuration.property(parts[0], parts[1]);
        }
        return configuration;
    }

    private static <T> T instantiate(Class<T> type) {
        try {
            Constructor<T> constructor = type.getDeclaredConstructor();
            constructor.setAccessible(true);
            return constructor.newInstance();
        } catch (ReflectiveOperationException e) {
            throw new IllegalStateException(type + " needs a constructor without parameters.", e);
        }
    }

    @Override
    public void close() {
        database.close();
    }
}
