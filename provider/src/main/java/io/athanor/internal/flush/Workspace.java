package io.athanor.internal.flush;

import io.athanor.internal.cache.CacheAccess;
import io.athanor.internal.events.SessionEvents;
import io.athanor.internal.jdbc.ConnectionSource;
import io.athanor.internal.jdbc.SqlRunner;
import io.athanor.internal.load.Loader;
import io.athanor.internal.model.EntityType;
import io.athanor.internal.model.Model;
import io.athanor.internal.state.EntityAccess;
import io.athanor.internal.state.EntityArguments;
import io.athanor.internal.state.PerEntity;
import io.athanor.internal.state.PersistenceContext;
import org.jspecify.annotations.Nullable;

/** The parts of a session, and of its factory, that changes are found in and written with. */
public record Workspace(
        Model model,
        PersistenceContext context,
        Loader loader,
        PerEntity<EntityAccess> access,
        Writers writers,
        SessionEvents events,
        CacheAccess cache,
        SqlRunner sql,
        ConnectionSource connections,
        CommittedVersions versions) {

    /** @throws IllegalArgumentException if the object is not an entity */
    public EntityType typeOf(@Nullable Object entity) {
        return EntityArguments.typeOf(model, entity);
    }
}
