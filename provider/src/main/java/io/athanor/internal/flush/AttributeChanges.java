package io.athanor.internal.flush;

import io.athanor.Change;
import io.athanor.internal.model.AnyMapping;
import io.athanor.internal.model.Associations;
import io.athanor.internal.model.Attribute;
import io.athanor.internal.model.CollectionMapping;
import io.athanor.internal.model.EntityType;
import io.athanor.internal.model.ReferenceMapping;
import io.athanor.internal.model.Rows;
import io.athanor.internal.model.ValueMapping;
import io.athanor.internal.state.CollectionSnapshot;
import io.athanor.internal.state.CollectionState;
import io.athanor.internal.state.DeferredColumns;
import io.athanor.internal.state.Elements;
import io.athanor.internal.state.Entry;
import io.athanor.internal.state.PendingLinks;
import java.util.ArrayList;
import java.util.Collections;
import java.util.HashMap;
import java.util.IdentityHashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.function.IntFunction;
import org.jspecify.annotations.Nullable;

/** An entity's changes as the application sees them: by attribute, and as Java values. */
public final class AttributeChanges {

    private record Difference(
            @Nullable Object oldValue, @Nullable Object newValue, List<Object> added, List<Object> removed)
            implements Change {}

    private AttributeChanges() {}

    /** Of an entity that has no row, everything that has a value. A part of an embedded value counts as the whole. */
    public static Map<String, Change> of(Workspace work, Object entity) {
        EntityType type = work.typeOf(entity);
        Entry entry = work.context().entryOf(type, entity);
        Entry stored = entry != null && entry.row().length > 0 && entry.status() != Entry.Status.NEW ? entry : null;
        EntityType loaded = entry == null ? type : entry.loadedAs();
        Map<String, Change> changes = new LinkedHashMap<>();
        if (loaded == null || (entry != null && work.context().isReadOnly(entry))) {
            return changes;
        }
        for (Attribute attribute : loaded.attributes()) {
            if (attribute.mapping() instanceof ValueMapping mapping && !DeferredColumns.lacks(entity, attribute)) {
                Object now = attribute.get(entity);
                boolean isTarget = mapping instanceof ReferenceMapping || mapping instanceof AnyMapping;
                boolean same = stored == null
                        ? now == null
                        : attribute.matches(entity, stored.row())
                                && !(isTarget && now != null && Rows.allNull(stored.row(), mapping.slots()));
                if (!same) {
                    changes.put(
                            attribute.name(),
                            new Difference(
                                    stored == null ? null : mapping.read(stored.row(), new Known(work)),
                                    now,
                                    List.of(),
                                    List.of()));
                }
            }
        }
        for (CollectionMapping mapping : loaded.collections()) {
            Change change = ofCollection(work, mapping, entity, stored);
            if (change != null) {
                changes.put(mapping.path().toString(), change);
            }
        }
        return changes;
    }

    private static @Nullable Change ofCollection(
            Workspace work, CollectionMapping mapping, Object entity, @Nullable Entry stored) {
        Object now = mapping.path().get(entity);
        CollectionState state = stored == null ? null : stored.collection(mapping);
        if (state != null && !Dirty.collection(state, now)) {
            return null;
        }
        PendingLinks pending = Elements.pendingOf(now);
        if (pending != null) {
            return pending.isEmpty()
                    ? null
                    : new Difference(null, now, List.copyOf(pending.added()), List.copyOf(pending.removed()));
        }
        if (state != null) {
            work.loader().loadCollections(List.of(state));
        }
        CollectionSnapshot before = state == null ? CollectionSnapshot.EMPTY : Objects.requireNonNull(state.stored());
        if (mapping.shape() == CollectionMapping.Shape.ONE) {
            Object old = before.entities().isEmpty() ? null : before.entities().get(0);
            return old == now ? null : new Difference(old, now, List.of(), List.of());
        }
        CollectionSnapshot after = CollectionSnapshot.of(mapping, now, element -> false);
        List<Object> added = missingFrom(
                before,
                after,
                mapping,
                new ArrayList<>(mapping.target() != null ? after.entities() : Elements.of(mapping, now))::get);
        List<Object> removed = missingFrom(
                after,
                before,
                mapping,
                i -> mapping.target() != null
                        ? before.entities().get(i)
                        : mapping.layout()
                                .element()
                                .read(Objects.requireNonNull(before.rows().get(i)), new Known(work)));
        boolean reordered = state != null && (mapping.layout().index() != null || mapping.positions() != null);
        return added.isEmpty() && removed.isEmpty() && !reordered ? null : new Difference(null, now, added, removed);
    }

    /** The elements of one snapshot that the other lacks, counting repeats. */
    private static List<Object> missingFrom(
            CollectionSnapshot other,
            CollectionSnapshot own,
            CollectionMapping mapping,
            IntFunction<@Nullable Object> element) {
        Map<Object, Integer> spare = mapping.target() != null ? new IdentityHashMap<>() : new HashMap<>();
        identities(other, mapping).forEach(identity -> spare.merge(identity, 1, Integer::sum));
        List<@Nullable Object> identities = identities(own, mapping);
        List<Object> missing = new ArrayList<>();
        for (int i = 0; i < identities.size(); i++) {
            if (identities.get(i) != null && spare.merge(identities.get(i), -1, Integer::sum) < 0) {
                missing.add(element.apply(i));
            }
        }
        return Collections.unmodifiableList(missing);
    }

    private static List<@Nullable Object> identities(CollectionSnapshot snapshot, CollectionMapping mapping) {
        return mapping.target() != null
                ? new ArrayList<>(snapshot.entities())
                : snapshot.rows().stream()
                        .<@Nullable Object>map(row -> row == null
                                ? null
                                : CollectionDiff.valuesOf(
                                        row, mapping.layout().element().slots()))
                        .toList();
    }

    /** Resolves the references of a stored row, whose targets came into the session with it. */
    private record Known(Workspace work) implements Associations {

        @Override
        public @Nullable Object target(ReferenceMapping reference, Object key) {
            Entry entry = work.context().targetOf(reference, key);
            return entityOf(
                    entry != null || !reference.byId() ? entry : work.loader().reference(reference.target(), key));
        }

        @Override
        public @Nullable Object any(AnyMapping reference, AnyMapping.Target target) {
            return entityOf(work.loader().reference(target.type(), target.key()));
        }

        private static @Nullable Object entityOf(@Nullable Entry entry) {
            return entry == null ? null : entry.entity();
        }

        @Override
        public @Nullable Object collection(CollectionMapping collection) {
            return null;
        }
    }
}
