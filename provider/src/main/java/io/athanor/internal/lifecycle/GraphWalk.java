package io.athanor.internal.lifecycle;

import io.athanor.internal.flush.Workspace;
import io.athanor.internal.state.CollectionState;
import io.athanor.internal.state.Entry;
import io.athanor.internal.state.PersistenceContext;
import java.util.ArrayList;
import java.util.List;
import java.util.Objects;

/** Brings the set of managed entities, and the sides of their relationships, up to date with the object graph. */
final class GraphWalk {
    private final Workspace work;
    private final PersistenceContext context;
    private final IdGenerators ids;
    private final ModelFacts facts;
    private final Orphans orphans;
    private final TwoWaySync twoWay;
    private final IdOfSync idOfs;
    private final AnyReferrers anyReferrers;
    private boolean walking;

    GraphWalk(Workspace work, IdGenerators ids, ModelFacts facts, Remove remove) {
        this.work = work;
        this.context = work.context();
        this.ids = ids;
        this.facts = facts;
        this.orphans = new Orphans(work, remove, facts.removesOrphans);
        this.twoWay = new TwoWaySync(work);
        this.idOfs = new IdOfSync(work);
        this.anyReferrers = new AnyReferrers(work, facts.referrers, remove);
    }

    boolean isWalking() {
        return walking;
    }

    /** A run of the persist operation, as the application asks for it. */
    Persist persist() {
        return new Persist(work, ids, orphans, this::reconcile, true);
    }

    /** Inserts nothing. Returns the entities that it has persisted and that have no key yet. */
    List<Entry> walk() {
        if (walking) {
            return List.of();
        }
        walking = true;
        try {
            if (facts.keepsSidesInStep()) {
                List<Entry> loaded = loadedEntries();
                loaded.forEach(idOfs::sync);
                twoWay.sync(loaded);
            }
            loadWhatPendingLinksNeed();
            orphans.remove();
            List<Entry> keyless = cascadePersist();
            anyReferrers.follow();
            return keyless;
        } finally {
            walking = false;
        }
    }

    private List<Entry> cascadePersist() {
        Persist persist = new Persist(work, ids, orphans, this::reconcile, false);
        List<Entry> entries = context.awakeInOrder();
        for (int i = 0, known = entries.size(); i < entries.size(); i++) {
            // The new ones that come meanwhile have been followed, but a callback may have woken others.
            if (i < known ? entries.get(i).isAlive() : entries.get(i).status() == Entry.Status.MANAGED) {
                persist.cascadeFrom(entries.get(i));
                context.awake();
            }
        }
        return persist.keyless();
    }

    /** What is left to do once the new entities have their ids. */
    void afterKeys() {
        if (facts.keepsSidesInStep()) {
            loadedEntries().forEach(idOfs::sync);
            loadWhatPendingLinksNeed();
        }
    }

    /** Before changes are written ahead of the flush: they will count as seen, so what follows from them is due now. */
    void beforeEarlyWrites() {
        for (Entry entry : loadedEntries()) {
            reconcile(entry);
            Objects.requireNonNull(entry.loadedAs())
                    .collections()
                    .forEach(mapping -> CollectionRules.apply(entry.collection(mapping)));
        }
        orphans.remove();
        anyReferrers.follow();
    }

    /** Whether something about the entity is noted for the next flush. */
    boolean remembers(Entry entry) {
        return orphans.remembers(entry) || twoWay.remembers(entry) || idOfs.remembers(entry);
    }

    void forget() {
        orphans.forget();
        twoWay.forget();
        idOfs.forget();
        anyReferrers.forget();
    }

    private List<Entry> loadedEntries() {
        return context.awake().stream()
                .filter(entry -> entry.isAlive() && entry.loadedAs() != null)
                .toList();
    }

    private void reconcile(Entry entry) {
        if (facts.keepsSidesInStep()) {
            idOfs.sync(entry);
            twoWay.sync(List.of(entry));
        }
    }

    /** A change that was made without loading may need its owner, or its collection, after all to be written. */
    private void loadWhatPendingLinksNeed() {
        List<CollectionState> states = new ArrayList<>(0);
        for (Entry entry : context.awake()) {
            if (entry.isAlive() && entry.hasPendingLinks()) {
                states.addAll(entry.collectionsChangedAhead());
            }
        }
        states.removeIf(state -> !CollectionRules.needsContents(state.mapping())
                && state.mapping().relationship().cascades().isEmpty());
        if (!states.isEmpty()) {
            work.loader()
                    .complete(states.stream()
                            .map(CollectionState::owner)
                            .distinct()
                            .toList());
            states.removeIf(state -> !state.owner().isLoaded() || !CollectionRules.needsContents(state.mapping()));
            work.loader().loadCollections(states);
        }
    }
}
