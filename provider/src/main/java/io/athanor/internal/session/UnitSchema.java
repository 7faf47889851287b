package io.athanor.internal.session;

import io.athanor.internal.load.ReadAhead;
import jakarta.persistence.SchemaManager;
import jakarta.persistence.SchemaValidationException;
import java.util.function.Consumer;

/** The schema manager that applications get. Ids and rows that the factory holds are void once their tables are. */
record UnitSchema(Engine engine) implements SchemaManager {

    @Override
    public void create(boolean createSchemas) {
        change(schema -> schema.create(createSchemas));
    }

    @Override
    public void drop(boolean dropSchemas) {
        change(schema -> schema.drop(dropSchemas));
    }

    @Override
    public void truncate() {
        change(SchemaManager::truncate);
    }

    @Override
    public void validate() throws SchemaValidationException {
        engine.unit.schemaManager().validate();
    }

    private void change(Consumer<SchemaManager> action) {
        try {
            action.accept(engine.unit.schemaManager());
        } finally {
            ReadAhead.committedOnThisThread();
            engine.ids.reset();
            engine.cache.schemaChanged();
        }
    }
}
