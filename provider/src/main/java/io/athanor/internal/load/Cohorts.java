package io.athanor.internal.load;

import io.athanor.internal.model.CollectionMapping;
import io.athanor.internal.model.EntityType;
import io.athanor.internal.model.Mapping;
import io.athanor.internal.model.Relationship;
import io.athanor.internal.state.Cohort;
import io.athanor.internal.state.CollectionState;
import io.athanor.internal.state.Entry;
import java.util.HashMap;
import java.util.Map;

/** The cohorts of one load: one for each relationship, each lazy subclass and each deferred group. */
final class Cohorts {

    private record Group(EntityType root, String name) {}

    private final Loader loader;
    private final Reading reading;
    private final Map<Object, Cohort<Entry>> entities = new HashMap<>(0);
    private final Map<CollectionMapping, Cohort<CollectionState>> collections = new HashMap<>(0);

    Cohorts(Loader loader, Reading reading) {
        this.loader = loader;
        this.reading = reading;
    }

    Cohort<Entry> ofClass(EntityType type) {
        return entities.computeIfAbsent(type, t -> loader.lazy().entities(null));
    }

    Cohort<Entry> ofTargets(Mapping mapping, Relationship relationship) {
        Cohort<Entry> cohort = entities.get(mapping);
        if (cohort == null) {
            cohort = loader.lazy().entities(reading.isForbidden(mapping, relationship) ? relationship : null);
            entities.put(mapping, cohort);
        }
        return cohort;
    }

    Cohort<Entry> ofGroup(EntityType type, String group) {
        return entities.computeIfAbsent(
                new Group(type.root(), group), g -> loader.lazy().deferred(group));
    }

    Cohort<CollectionState> of(CollectionMapping mapping) {
        Cohort<CollectionState> cohort = collections.get(mapping);
        if (cohort == null) {
            cohort = loader.lazy()
                    .collections(reading.isForbidden(mapping, mapping.relationship()) ? mapping.relationship() : null);
            collections.put(mapping, cohort);
        }
        return cohort;
    }
}
