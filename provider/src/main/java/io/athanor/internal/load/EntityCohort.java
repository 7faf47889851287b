package io.athanor.internal.load;

import io.athanor.internal.model.AnyMapping;
import io.athanor.internal.model.EntityType;
import io.athanor.internal.model.Mapping;
import io.athanor.internal.model.ReferenceMapping;
import io.athanor.internal.model.Relationship;
import io.athanor.internal.state.Entry;
import java.util.List;
import org.jspecify.annotations.Nullable;

/** Lazy references, or entities whose subclass's attributes wait for a touch. */
final class EntityCohort extends GuessingCohort {
    private final @Nullable Mapping reference;

    /** @param reference what leads to the members; null if they are in the result themselves */
    EntityCohort(Loader loader, Cohorts result, @Nullable Mapping reference, @Nullable Relationship forbidden) {
        super(loader, result, forbidden);
        this.reference = reference;
    }

    @Override
    void loadAlone(Entry touched) {
        EntityType type = touched.type();
        Object key = touched.key();
        KeyedRead<EntityReader> read = loader.plans().entities(LoadPlans.Entities.rest(type, touched.loadedAs()), null);
        PathGuesses path = result.path(reference == null ? type : reference, read, hasOthersThan(touched));
        Load load = Load.ofTouch(loader, path == null ? null : path.touch(key, () -> like(touched)));
        load.run(() -> {
            List<Object> keys = load.withoutCached(type, List.of(key), path);
            return loader.statements().readEntities(load, read, keys, path, false);
        });
        if (!touched.isLoaded()) {
            throw Loader.notFound(type, key);
        }
    }

    private Candidates like(Entry touched) {
        EntityType type = touched.type();
        EntityType loadedAs = touched.loadedAs();
        KeySource source = reference instanceof ReferenceMapping plain
                ? new KeySource.Target(plain)
                : reference instanceof AnyMapping any ? new KeySource.AnyTarget(any, type) : KeySource.Own.id(type);
        return new Candidates(
                keysOfMembers(member -> member.type() == type && member.loadedAs() == loadedAs ? member.key() : null),
                List.of(source),
                key -> loader.lacks(type, key),
                loadedAs == null ? loader.peekInCache(type, loader.reading()) : Candidates.NOT_CACHED,
                false);
    }
}
