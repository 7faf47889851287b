package io.athanor.internal.flush;

import io.athanor.internal.model.AnyMapping;
import io.athanor.internal.model.AttributePath;
import io.athanor.internal.model.CollectionMapping;
import io.athanor.internal.model.EntityType;
import io.athanor.internal.model.ReferenceMapping;
import io.athanor.internal.state.CollectionState;
import io.athanor.internal.state.Entry;
import io.athanor.internal.state.KeyReference;
import io.athanor.internal.state.Related;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.function.BiConsumer;
import org.jspecify.annotations.Nullable;

/**
 * Makes sure that what a flush is to refer to has a row, or will have. A detached entity is a fine target. A new or a
 * removed one is an {@link IllegalStateException}, as the specification says.
 */
final class ReferenceCheck {

    private final Workspace work;
    private final Map<EntityType, Map<Object, String>> inDoubt = new LinkedHashMap<>();
    private @Nullable IllegalStateException fault;

    ReferenceCheck(Workspace work) {
        this.work = work;
    }

    /** Whether the entity has a row at this moment. */
    boolean hasRow(Object entity) {
        Entry entry = work.context().entryOf(entity);
        return entry == null ? Existence.exists(work, work.typeOf(entity), entity) : entry.hasRow();
    }

    /** Checks the references of a new entity, or those of a managed one that have changed. */
    void checkRow(Entry entry) {
        List<AttributePath> paths = entry.type().references();
        for (int i = 0; i < paths.size(); i++) {
            ReferenceMapping reference = (ReferenceMapping) paths.get(i).last().mapping();
            Object target = paths.get(i).get(entry.entity());
            if (target != null && (entry.status() == Entry.Status.NEW || !reference.matches(target, entry.row()))) {
                check(reference.toString(), target);
            }
        }
        List<AttributePath> anyPaths = entry.type().anyReferences();
        for (int i = 0; i < anyPaths.size(); i++) {
            AnyMapping reference = (AnyMapping) anyPaths.get(i).last().mapping();
            Object target = anyPaths.get(i).get(entry.entity());
            if (target != null && (entry.status() == Entry.Status.NEW || !reference.matches(target, entry.row()))) {
                check(reference.relationship().name(), target);
            }
        }
    }

    void checkCollection(CollectionState state, @Nullable Object value) {
        CollectionMapping mapping = state.mapping();
        BiConsumer<ReferenceMapping, Object> check = (reference, target) -> check(mapping.toString(), target);
        for (Object element : state.knownElements(value)) {
            Related.forEach(mapping.layout().element(), element, check);
        }
        if (mapping.layout().index() != null && value instanceof Map<?, ?> map) {
            map.forEach((key, element) -> Related.forEach(mapping.layout().index(), key, check));
        }
    }

    private void check(String from, Object target) {
        if (KeyReference.of(target) != null) {
            return; // Whatever needs its id finds out whether there is one.
        }
        EntityType type = work.typeOf(target);
        Object key = type.identity().keyOf(target);
        if ((key != null
                        && (work.context().find(type, key) != null
                                || work.loader().shared().get(type, key) != null))
                || fault != null) {
            return;
        }
        switch (Existence.guess(type, target)) {
            case NEW -> fault = unsaved(from, type);
            case IN_DOUBT ->
                inDoubt.computeIfAbsent(type, t -> new LinkedHashMap<>()).put(key, from);
            case STORED -> {}
        }
    }

    /** Asks the database about the targets in doubt, and throws the first fault. */
    void finish() {
        if (fault != null) {
            throw fault;
        }
        inDoubt.forEach((type, targets) -> {
            targets.keySet()
                    .removeAll(work.loader()
                            .statements()
                            .readVersions(type, new ArrayList<>(targets.keySet()), null)
                            .keySet());
            if (!targets.isEmpty()) {
                throw unsaved(targets.values().iterator().next(), type);
            }
        });
        if (work.context().hasRemoved()) {
            List.copyOf(work.context().awake()).forEach(this::checkNoneRemoved);
        }
    }

    /** Only sides that write count: a removed entity that lingers on a {@code mappedBy} side does no harm. */
    private void checkNoneRemoved(Entry entry) {
        EntityType loaded = entry.loadedAs();
        if (loaded == null || !entry.isAlive()) {
            return;
        }
        for (AttributePath path : loaded.references()) {
            ReferenceMapping reference = (ReferenceMapping) path.last().mapping();
            if (reference.role() != ReferenceMapping.Role.SHARED_KEY
                    && reference.slots().stream().anyMatch(slot -> slot.insertable() || slot.updatable())) {
                checkNotRemoved(reference.toString(), path.get(entry.entity()));
            }
        }
        for (CollectionMapping mapping : loaded.collections()) {
            // Where the link is in the element's own row, it goes with that row.
            if (mapping.layout().owning()
                    && mapping.layout().table() != null
                    && CollectionTableWriter.writesChanges(mapping)) {
                CollectionState state = entry.collection(mapping);
                for (Object element : state.knownElements(state.current())) {
                    Related.forEach(
                            mapping.layout().element(),
                            element,
                            (reference, target) -> checkNotRemoved(mapping.toString(), target));
                }
            }
        }
    }

    private void checkNotRemoved(String from, @Nullable Object target) {
        Entry entry = target == null ? null : work.context().entryOf(target);
        if (entry != null && entry.isRemoved()) {
            throw new IllegalStateException(
                    from + " still refers to a " + entry.type()
                            + " that has been removed. Take it out of the relationship, or remove the entity that refers to it too.");
        }
    }

    static IllegalStateException unsaved(String from, EntityType type) {
        return new IllegalStateException(from + " refers to a new " + type
                + " that has not been persisted. Persist it, or add cascade = PERSIST to the relationship.");
    }
}
