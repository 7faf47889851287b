package io.athanor.internal.load;

import io.athanor.collections.KeyedMap;
import io.athanor.internal.model.Associations;
import io.athanor.internal.model.CollectionMapping;
import io.athanor.internal.model.CompositeKey;
import io.athanor.internal.model.ElementKey;
import io.athanor.internal.model.RowNames;
import io.athanor.internal.model.ValueMapping;
import io.athanor.internal.state.CollectionSnapshot;
import io.athanor.internal.state.CollectionState;
import io.athanor.internal.state.Elements;
import io.athanor.internal.state.Entry;
import io.athanor.internal.state.PendingLinks;
import jakarta.persistence.PersistenceException;
import java.util.ArrayList;
import java.util.Collection;
import java.util.Comparator;
import java.util.HashSet;
import java.util.Iterator;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Set;
import org.jspecify.annotations.Nullable;

/** The elements of one collection as they are read, until the entities among them are filled in and can be hashed. */
final class IncomingCollection {

    private record Element(
            @Nullable Object key,
            @Nullable Object value,
            @Nullable Object @Nullable [] row) {}

    /** Up to this many elements, searching them is quicker than hashing. */
    private static final int FEW = 16;

    private final CollectionState state;
    private final CollectionMapping mapping;
    private final List<Entry> entries = new ArrayList<>();
    private final List<@Nullable Object[]> rows = new ArrayList<>();
    private boolean mayRepeat;
    private boolean partial;
    private boolean delivered;

    /** The changes that waited in the lazy collection until it was filled. */
    private @Nullable PendingLinks waited;

    IncomingCollection(CollectionState state) {
        this.state = state;
        this.mapping = state.mapping();
    }

    CollectionState state() {
        return state;
    }

    /** Notes that other joins in the statement may give an element more than once. */
    void mayRepeat() {
        mayRepeat = true;
    }

    /** Notes that a condition has chosen the rows. */
    void partial() {
        partial = true;
    }

    void add(@Nullable Entry element, @Nullable Object @Nullable [] row) {
        if (element != null) {
            // The next flush deletes it. In the collection, a cascade would bring it back to life.
            if (element.isRemoved() && !mapping.layout().owning() && mapping.shape() != CollectionMapping.Shape.ONE) {
                return;
            }
            entries.add(element);
        }
        if (row != null) {
            rows.add(row);
        }
    }

    /** The other side of a one-to-one. */
    @Nullable
    Object single() {
        if (entries.stream().distinct().count() > 1) {
            throw new PersistenceException("More than one " + mapping.target() + " refers to the "
                    + names().row(state.owner().key()) + ", but " + mapping
                    + " is a one-to-one. Correct the rows, or map a one-to-many."
                    + names().howToSee(state.owner().key()));
        }
        Object value = entries.isEmpty() ? null : entries.get(0).entity();
        state.setStored(value == null ? CollectionSnapshot.EMPTY : new CollectionSnapshot(List.of(value), List.of()));
        return value;
    }

    /** Builds the Java collection and hands it to the state, unless that has been loaded meanwhile. */
    void deliver(Associations associations) {
        if (state.stored() != null || mapping.shape() == CollectionMapping.Shape.ONE) {
            return;
        }
        delivered = true;
        waited = state.pending(state.current());
        if (rows.isEmpty()
                && mapping.collectionClass() == null
                && (mapping.shape() == CollectionMapping.Shape.BAG || mapping.shape() == CollectionMapping.Shape.SET)) {
            deliverEntities();
        } else {
            deliverElements(associations);
        }
        if (partial) {
            state.markPartial();
        }
    }

    void undo() {
        if (delivered) {
            state.undoLoad(waited);
        }
    }

    /** The commonest case: there is nothing to the elements but the entities, in the order in which they came. */
    private void deliverEntities() {
        Collection<@Nullable Object> contents = Elements.asCollection(Elements.create(mapping, entries.size()));
        List<Object> entities = new ArrayList<>(entries.size());
        boolean repeats = mayRepeat && mapping.layout().table() == null;
        Set<Entry> seen = repeats && entries.size() > FEW ? new HashSet<>() : null;
        for (int i = 0; i < entries.size(); i++) {
            Entry entry = entries.get(i);
            boolean first = !repeats || (seen == null ? entries.indexOf(entry) == i : seen.add(entry));
            if (first && contents.add(entry.entity())) {
                entities.add(entry.entity());
            }
        }
        state.loaded(
                contents, entities.isEmpty() ? CollectionSnapshot.EMPTY : new CollectionSnapshot(entities, List.of()));
    }

    private void deliverElements(Associations associations) {
        List<Element> elements = elements(associations);
        Object contents = mapping.shape().isGrouped()
                ? toGroups(elements)
                : mapping.shape().isMap() ? toMap(elements) : toCollection(elements);
        if (rows.isEmpty() && (mapping.shape().isGrouped() || mapping.collectionClass() != null)) {
            // These iterate in an order of their own.
            elements = Elements.of(mapping, contents).stream()
                    .map(value -> new Element(null, value, null))
                    .toList();
        }
        List<Object> entities = new ArrayList<>(entries.isEmpty() ? 0 : elements.size());
        List<@Nullable Object @Nullable []> kept = new ArrayList<>(rows.isEmpty() ? 0 : elements.size());
        for (Element element : elements) {
            if (!entries.isEmpty()) {
                entities.add(Objects.requireNonNull(element.value()));
            }
            if (!rows.isEmpty()) {
                kept.add(element.row());
            }
        }
        state.loaded(contents, elements.isEmpty() ? CollectionSnapshot.EMPTY : new CollectionSnapshot(entities, kept));
    }

    /** In the order in which the collection will iterate. */
    private List<Element> elements(Associations associations) {
        CollectionMapping.Layout layout = mapping.layout();
        int size = Math.max(entries.size(), rows.size());
        Set<Object> seen =
                mayRepeat && size > 1 && (layout.table() == null || layout.index() != null) ? new HashSet<>() : null;
        List<Element> elements = new ArrayList<>(size);
        for (int i = 0; i < size; i++) {
            Object[] row = rows.isEmpty() ? null : rows.get(i);
            if (seen != null && !seen.add(layout.table() == null ? entries.get(i) : new CompositeKey(rows.get(i)))) {
                continue;
            }
            Object value = entries.isEmpty()
                    ? layout.element().read(rows.get(i), associations)
                    : entries.get(i).entity();
            elements.add(new Element(keyOf(value, row, associations), value, row));
        }
        switch (mapping.shape()) {
            case LIST ->
                elements.sort(
                        Comparator.comparingLong(e -> e.key() instanceof Number n ? n.longValue() : Long.MAX_VALUE));
            case SORTED_SET -> elements.sort((a, b) -> compare(a.value(), b.value()));
            case SORTED_MAP -> elements.sort((a, b) -> compare(a.key(), b.key()));
            default -> {}
        }
        return mapping.shape() == CollectionMapping.Shape.LIST && entries.isEmpty() ? withGaps(elements) : elements;
    }

    private @Nullable Object keyOf(
            @Nullable Object value, @Nullable Object @Nullable [] row, Associations associations) {
        ValueMapping index = mapping.layout().index();
        if (index != null && row != null) {
            return index.read(row, associations);
        }
        ElementKey key = mapping.layout().elementKey();
        return key == null || value == null ? null : key.function().apply(value);
    }

    /** In a list of values a missing position is a null, which is how other providers store one. */
    private static List<Element> withGaps(List<Element> elements) {
        List<Element> all = new ArrayList<>(elements.size());
        for (Element element : elements) {
            while (element.key() instanceof Number position && all.size() < position.intValue()) {
                all.add(new Element(null, null, null));
            }
            all.add(element);
        }
        return all;
    }

    @SuppressWarnings("unchecked") // As in a TreeSet, the class says that it is comparable or this fails.
    private static int compare(@Nullable Object a, @Nullable Object b) {
        return ((Comparable<@Nullable Object>) Objects.requireNonNull(a, "A sorted collection cannot hold null"))
                .compareTo(b);
    }

    /** Drops from {@code elements} those that a set takes for repeats, so that reading alone changes no row. */
    private Collection<@Nullable Object> toCollection(List<Element> elements) {
        Collection<@Nullable Object> collection = Elements.asCollection(Elements.create(mapping, elements.size()));
        int kept = 0;
        for (Element element : elements) {
            if (collection.add(element.value())) {
                elements.set(kept++, element);
            }
        }
        elements.subList(kept, elements.size()).clear();
        return collection;
    }

    private Map<Object, Object> toMap(List<Element> elements) {
        Map<Object, Object> map = Elements.asMap(Elements.create(mapping, 0));
        for (Iterator<Element> each = elements.iterator(); each.hasNext(); ) {
            Element element = each.next();
            if (element.key() == null && map instanceof KeyedMap) {
                addByOwnKey(map, element);
            } else if (!map.containsKey(element.key())) {
                map.put(element.key(), element.value());
            } else if (map.get(element.key()) == element.value()) {
                each.remove();
            } else {
                throw unfit("two elements with " + names().value("the key", element.key(), "the same key"));
            }
        }
        return map;
    }

    private Object toGroups(List<Element> elements) {
        Object groups = Elements.create(mapping, 0);
        elements.forEach(element -> addByOwnKey(groups, element));
        return groups;
    }

    private void addByOwnKey(Object map, Element element) {
        if (element.key() == null
                && !Objects.requireNonNull(mapping.layout().elementKey()).waits()) {
            throw unfit("an element without a key");
        }
        Elements.add(mapping, map, Objects.requireNonNull(element.value()));
    }

    private RowNames names() {
        return state.owner().type().names();
    }

    private PersistenceException unfit(String what) {
        return new PersistenceException(
                mapping + " of the " + names().row(state.owner().key()) + " has " + what
                        + " in the database, which a map cannot hold. Correct the rows, or map a list."
                        + names().howToSee(state.owner().key()));
    }
}
