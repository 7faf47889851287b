package io.athanor.internal.lifecycle;

import io.athanor.internal.model.AttributePath;
import io.athanor.internal.model.CollectionMapping;
import io.athanor.internal.model.EntityType;
import io.athanor.internal.model.Rows;
import io.athanor.internal.state.CollectionState;
import io.athanor.internal.state.Entry;
import io.athanor.internal.state.LazyValue;
import io.athanor.internal.state.PersistenceContext;
import io.athanor.internal.state.Related;
import jakarta.persistence.CascadeType;
import java.util.ArrayList;
import java.util.HashSet;
import java.util.List;
import java.util.Objects;
import java.util.Set;
import java.util.function.Consumer;

/**
 * Finds the entities that a detach reaches. The session may manage elements of a collection that is not loaded. Where
 * they have the foreign key, their rows tell. Otherwise the collection is read, and left as if it had not been.
 */
final class DetachCascade {
    /** Searching more entities than this costs more than reading the collection. */
    private static final int MOST_SEARCHED = 1_000;

    private final PersistenceContext context;
    private final Set<Entry> seen = new HashSet<>();
    private final List<Entry> reached = new ArrayList<>();
    private final List<CollectionState> opened = new ArrayList<>(0);

    private DetachCascade(PersistenceContext context) {
        this.context = context;
    }

    static List<Entry> closure(PersistenceContext context, Entry start) {
        DetachCascade cascade = new DetachCascade(context);
        cascade.reach(start);
        try {
            for (int i = 0; i < cascade.reached.size(); i++) {
                cascade.goOn(cascade.reached.get(i));
            }
        } finally {
            cascade.opened.forEach(CollectionState::forget);
        }
        return cascade.reached;
    }

    private void reach(Entry entry) {
        if (seen.add(entry)) {
            reached.add(entry);
        }
    }

    private void goOn(Entry owner) {
        EntityType loaded = owner.loadedAs();
        if (loaded != null && owner.hasRow()) {
            for (CollectionMapping mapping : loaded.collections()) {
                if (Cascade.goesOn(mapping, CascadeType.DETACH)) {
                    lookInto(owner.collection(mapping));
                }
            }
        }
        Cascade.from(owner, CascadeType.DETACH, target -> {
            Entry entry = context.entryOf(target);
            if (entry != null) {
                reach(entry);
            }
        });
    }

    private void lookInto(CollectionState state) {
        CollectionMapping mapping = state.mapping();
        Object value = state.current();
        boolean large = mapping.shape() == CollectionMapping.Shape.LARGE;
        if (!large && !state.isUnopened(value)) {
            return;
        }
        List<EntityType> targets = new ArrayList<>(1);
        Related.forEachMapping(mapping.layout().element(), reference -> targets.add(reference.target()));
        if (mapping.target() != null) {
            targets.add(mapping.target());
        }
        List<List<Entry>> candidates =
                context.entriesOf(type -> targets.stream().anyMatch(target -> type.isA(target) || target.isA(type)));
        boolean rowsTell = mapping.layout().table() == null
                && mapping.partition() == null
                && mapping.relationship().condition() == null;
        if (rowsTell && (large || candidates.stream().mapToInt(List::size).sum() <= MOST_SEARCHED)) {
            candidates.forEach(entries -> forEachElement(state, entries, this::reach));
        } else if (value instanceof LazyValue<?> lazy && hasUnreached(candidates, targets)) {
            if (state.pending(value) == null) {
                opened.add(state);
            }
            lazy.load();
        }
    }

    private boolean hasUnreached(List<List<Entry>> candidates, List<EntityType> targets) {
        for (List<Entry> entries : candidates) {
            for (Entry entry : entries) {
                if (entry.hasRow()
                        && !seen.contains(entry)
                        && targets.stream().anyMatch(target -> entry.type().root() == target.root())) {
                    return true;
                }
            }
        }
        return false;
    }

    /** An entity that the application has given another owner is no element, whatever its row says. */
    private static void forEachElement(CollectionState state, List<Entry> entries, Consumer<Entry> action) {
        CollectionMapping mapping = state.mapping();
        EntityType target = Objects.requireNonNull(mapping.target());
        AttributePath back = mapping.mappedBy();
        Object key = Rows.key(state.owner().row(), mapping.layout().ownerSlots());
        for (Entry entry : key == null ? List.<Entry>of() : entries) {
            if (entry.hasRow()
                    && entry.isLoaded()
                    && entry.type().isA(target)
                    && Objects.equals(
                            key, Rows.key(entry.row(), mapping.layout().foreignKey()))
                    && (back == null
                            || back.get(entry.entity()) == state.owner().entity())) {
                action.accept(entry);
            }
        }
    }
}
