package io.athanor.internal.lifecycle;

import io.athanor.events.EntityPhase;
import io.athanor.internal.access.References;
import io.athanor.internal.flush.Existence;
import io.athanor.internal.flush.LargeRemoval;
import io.athanor.internal.flush.Workspace;
import io.athanor.internal.model.AttributePath;
import io.athanor.internal.model.CollectionMapping;
import io.athanor.internal.model.EntityType;
import io.athanor.internal.model.Rows;
import io.athanor.internal.state.CollectionState;
import io.athanor.internal.state.Elements;
import io.athanor.internal.state.Entry;
import io.athanor.internal.state.LargeValue;
import io.athanor.internal.state.LazyValue;
import io.athanor.internal.state.Links;
import io.athanor.internal.state.Related;
import jakarta.persistence.CascadeType;
import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Collections;
import java.util.IdentityHashMap;
import java.util.List;
import java.util.Objects;
import java.util.Set;
import java.util.function.Consumer;

/** The remove operation. What it has to load, it loads through cohorts, so many removals share their statements. */
final class Remove {

    private final Workspace work;

    Remove(Workspace work) {
        this.work = work;
    }

    void remove(Object root) {
        Set<Object> seen = Collections.newSetFromMap(new IdentityHashMap<>(4));
        ArrayDeque<Object> queue = new ArrayDeque<>(4);
        Consumer<Object> reach = entity -> {
            if (seen.add(entity)) {
                queue.add(entity);
            }
        };
        work.typeOf(root);
        reach.accept(root);
        while (!queue.isEmpty()) {
            Object entity = queue.remove();
            EntityType type = work.typeOf(entity);
            Entry entry = work.context().entryOf(type, entity);
            if (entry == null) {
                if (!Persist.lacksGeneratedId(type.identity(), entity) && Existence.exists(work, type, entity)) {
                    throw new IllegalArgumentException("This " + type.names().instance(entity)
                            + " is detached, and only a managed entity can be removed."
                            + " Remove the instance that find, getReference or merge gives.");
                }
                Cascade.fromUnmanaged(type, entity, CascadeType.REMOVE, reach);
            } else if (entry.isAlive()) {
                Persist.refuseView(type);
                References.load(entity);
                work.events().fire(EntityPhase.BEFORE_DELETE, type, entity);
                work.events().validate(EntityPhase.BEFORE_DELETE, entity);
                type.collections().forEach(mapping -> loadElements(entry.collection(mapping), reach));
                Cascade.from(entry, CascadeType.REMOVE, reach);
                work.context().remove(entry);
            }
        }
    }

    /** Makes sure that the cascade finds every element, or for a large collection those that the session has. */
    private void loadElements(CollectionState state, Consumer<Object> reach) {
        CollectionMapping mapping = state.mapping();
        if (!Cascade.goesOn(mapping, CascadeType.REMOVE)) {
            return;
        }
        if (mapping.shape() == CollectionMapping.Shape.LARGE) {
            List<Object> elements = new ArrayList<>(elementsOfLarge(state));
            elements.forEach(reach);
            if (state.current() instanceof LargeValue<?> large) {
                elements.removeIf(Links.identitySet(large.pending().removed())::contains);
                large.removedWithOwner(elements);
            }
            return;
        }
        if (state.isPartial()) {
            Elements.of(mapping, state.current())
                    .forEach(element -> Related.forEach(
                            mapping.layout().element(), element, (reference, target) -> reach.accept(target)));
            state.forget();
        }
        if (state.current() instanceof LazyValue<?> lazy) {
            lazy.load();
        }
    }

    private List<Object> elementsOfLarge(CollectionState state) {
        CollectionMapping mapping = state.mapping();
        Entry owner = state.owner();
        if (owner.status() == Entry.Status.NEW) {
            return List.of();
        }
        if (!LargeRemoval.isOneStatement(mapping)) {
            state.forget();
            work.loader().loadCollections(List.of(state));
            return Objects.requireNonNull(state.stored()).entities();
        }
        AttributePath back = mapping.mappedBy();
        Object key = Rows.key(owner.row(), mapping.layout().ownerSlots());
        EntityType target = Objects.requireNonNull(mapping.target());
        List<Object> elements = new ArrayList<>();
        for (List<Entry> entries : work.context().entriesOf(type -> type.isA(target))) {
            for (Entry entry : entries) {
                if (entry.isAlive()
                        && entry.isLoaded()
                        && entry.type().isA(target)
                        && (back != null
                                ? back.get(entry.entity()) == owner.entity()
                                : entry.row().length > 0
                                        && Objects.equals(
                                                key,
                                                Rows.key(
                                                        entry.row(),
                                                        mapping.layout().foreignKey())))) {
                    elements.add(entry.entity());
                }
            }
        }
        return elements;
    }
}
