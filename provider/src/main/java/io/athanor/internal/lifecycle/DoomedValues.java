package io.athanor.internal.lifecycle;

import io.athanor.internal.flush.Workspace;
import io.athanor.internal.model.CollectionMapping;
import io.athanor.internal.model.EntityType;
import io.athanor.internal.model.ReferenceMapping;
import io.athanor.internal.state.CollectionState;
import io.athanor.internal.state.DeferredColumns;
import io.athanor.internal.state.Entry;
import io.athanor.internal.state.Related;
import java.util.ArrayList;
import java.util.List;

/**
 * Reads the deferred columns and the collections that a flush is about to delete with their owner. The application may
 * persist the owner again afterwards, and they are then written from what was read.
 */
final class DoomedValues {
    private DoomedValues() {}

    static void load(Workspace work) {
        if (work.context().removals().isEmpty()) {
            return;
        }
        List<CollectionState> unread = new ArrayList<>();
        for (Entry owner : List.copyOf(work.context().removals())) {
            DeferredColumns.loadAll(owner.entity(), owner.type());
            for (CollectionMapping mapping : owner.type().collections()) {
                CollectionState state = owner.collection(mapping);
                if (mapping.layout().owning()
                        && mapping.layout().table() != null
                        && (state.isUnopened(state.current()) || (state.isPartial() && state.canReload()))
                        && !mayReferBack(mapping, owner.type())) {
                    unread.add(state);
                }
            }
        }
        unread.stream().filter(CollectionState::isPartial).forEach(CollectionState::forget);
        work.loader().loadCollections(unread);
    }

    /**
     * An element that refers to the removed owner fails the flush once it is loaded. Left alone, it is the database's
     * business, which may have a rule such as {@code on delete set null}.
     */
    private static boolean mayReferBack(CollectionMapping mapping, EntityType owner) {
        List<EntityType> targets = new ArrayList<>();
        Related.forEachMapping(
                mapping.layout().element(),
                reference -> targets.addAll(reference.target().withDescendants()));
        return targets.stream()
                .flatMap(target -> target.references().stream())
                .anyMatch(path -> owner.isA(((ReferenceMapping) path.last().mapping()).target()));
    }
}
