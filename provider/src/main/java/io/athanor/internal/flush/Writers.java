package io.athanor.internal.flush;

import io.athanor.internal.dialect.SqlSyntax;
import io.athanor.internal.model.CollectionMapping;
import io.athanor.internal.model.EntityType;
import io.athanor.internal.model.Model;
import io.athanor.internal.state.PerEntity;
import java.util.Map;
import java.util.concurrent.ConcurrentHashMap;

/** The writers of a factory's entities and collection tables, each made on first use. */
public final class Writers {

    private final PerEntity<EntityWriter> entities;
    private final Map<CollectionMapping, CollectionTableWriter> collections = new ConcurrentHashMap<>();
    private final SqlSyntax syntax;

    public Writers(Model model, SqlSyntax syntax) {
        this.entities = new PerEntity<>(model, type -> new EntityWriter(type, model, syntax));
        this.syntax = syntax;
    }

    EntityWriter of(EntityType type) {
        return entities.get(type);
    }

    CollectionTableWriter of(CollectionMapping mapping) {
        return collections.computeIfAbsent(mapping, m -> new CollectionTableWriter(m, syntax));
    }

    /** Gives an entity that is being persisted the values that are the engine's to give. */
    public void start(EntityType type, Object entity) {
        of(type).own.start(entity);
    }
}
