package io.athanor.internal.load;

import io.athanor.internal.cache.CacheAccess.ReadTime;
import io.athanor.internal.model.CollectionMapping;
import io.athanor.internal.model.EntityType;
import io.athanor.internal.model.Mapping;
import io.athanor.internal.model.Relationship;
import io.athanor.internal.state.Cohort;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import org.jspecify.annotations.Nullable;

/**
 * The cohorts of one result: one for each relationship, each lazy subclass and each deferred group. The result of a query
 * becomes entities in one load. One that was read ahead, or a chunk of a stream, does so bit by bit, in many.
 */
final class Cohorts {
    private record Group(EntityType root, String name) {}

    /** @param by what leads to the rows, or null if the load itself needs them */
    private record Step(@Nullable Object by, KeyedRead<?> read) {}

    private final Loader loader;
    private final Reading reading;
    private final ReadTime readSince;

    /** Those of the chunk of a stream that the result was reached from; null if there is none. */
    private final @Nullable Cohorts chunk;

    private final Map<Object, Cohort> cohorts = new HashMap<>(0);
    private @Nullable GuessLimit limits;
    private Map<Step, PathGuesses> paths = Map.of();
    private List<UnreachedRows> unreached = List.of();

    Cohorts(Loader loader, Reading reading) {
        this(loader, reading, false, null);
    }

    private Cohorts(Loader loader, Reading reading, boolean isChunk, @Nullable Cohorts from) {
        this.loader = loader;
        this.reading = reading;
        this.readSince = loader.cache().readSince();
        this.chunk = isChunk ? this : from == null ? null : from.chunk;
    }

    static Cohorts ofChunk(Loader loader, Reading reading) {
        return new Cohorts(loader, reading, true, null);
    }

    /** Those of a result that is about to be read ahead from this one. */
    Cohorts next(GuessLimit limit) {
        Cohorts next = new Cohorts(loader, loader.reading(), false, this);
        next.limits = limit;
        return next;
    }

    Reading reading() {
        return reading;
    }

    /** A time before the result was read. */
    ReadTime readSince() {
        return readSince;
    }

    /** A stream goes on when the session has been cleared, and its rows may then need the same guesses again. */
    boolean areOfAStream() {
        return chunk != null;
    }

    boolean comeFrom(Cohorts chunkOfStream) {
        return chunk == chunkOfStream;
    }

    Cohort ofClass(EntityType type) {
        return cohorts.computeIfAbsent(type, key -> new EntityCohort(loader, this, null, null));
    }

    Cohort ofTargets(Mapping mapping, Relationship relationship) {
        Cohort cohort = cohorts.get(mapping);
        if (cohort == null) {
            cohort = new EntityCohort(loader, this, mapping, forbidden(mapping, relationship));
            cohorts.put(mapping, cohort);
        }
        return cohort;
    }

    Cohort ofGroup(EntityType type, String group) {
        return cohorts.computeIfAbsent(new Group(type.root(), group), key -> new DeferredCohort(loader, this, group));
    }

    Cohort of(CollectionMapping mapping) {
        Cohort cohort = cohorts.get(mapping);
        if (cohort == null) {
            cohort = new CollectionCohort(loader, this, mapping, forbidden(mapping, mapping.relationship()));
            cohorts.put(mapping, cohort);
        }
        return cohort;
    }

    private @Nullable Relationship forbidden(Mapping mapping, Relationship relationship) {
        return reading.isForbidden(mapping, relationship) ? relationship : null;
    }

    /**
     * The guesses for one step from here; null if there are none and nothing to make any from.
     *
     * @param by what the application touches for the step, or null if it is a part of each load
     * @param othersWait whether the session has more entities that wait for the step
     */
    @Nullable
    PathGuesses path(@Nullable Object by, KeyedRead<?> read, boolean othersWait) {
        ReadAhead readAhead = loader.readAhead();
        if ((!othersWait && unreached.isEmpty()) || !readAhead.isOn()) {
            return knownPath(by, read);
        }
        Step step = new Step(by, read);
        PathGuesses path = paths.get(step);
        if (path == null) {
            path = new PathGuesses(readAhead, this, read, (limits == null ? readAhead.limits() : limits).after(step));
            paths = paths.isEmpty() ? new HashMap<>() : paths;
            paths.put(step, path);
        }
        return path;
    }

    @Nullable
    PathGuesses knownPath(@Nullable Object by, KeyedRead<?> read) {
        return paths.isEmpty() ? null : paths.get(new Step(by, read));
    }

    /** The rows of the result that are no entities yet. */
    List<UnreachedRows> unreached() {
        return unreached;
    }

    void add(UnreachedRows rows) {
        unreached = unreached.isEmpty() ? new ArrayList<>(2) : unreached;
        unreached.add(rows);
    }

    void remove(UnreachedRows rows) {
        if (!unreached.isEmpty()) {
            unreached.remove(rows);
        }
    }
}
