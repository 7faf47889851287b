package io.athanor.internal.load;

import io.athanor.internal.jdbc.Columns;
import io.athanor.internal.jdbc.Cursor;
import io.athanor.internal.jdbc.StatementOptions;
import io.athanor.internal.model.Attribute;
import io.athanor.internal.model.BasicMapping;
import io.athanor.internal.model.CollectionMapping;
import io.athanor.internal.model.EntityType;
import io.athanor.internal.model.Rows;
import io.athanor.internal.model.Slot;
import io.athanor.internal.query.plan.KeyedPlan;
import io.athanor.internal.query.tree.Condition;
import io.athanor.internal.sql.tree.RowLock;
import io.athanor.internal.state.CollectionState;
import io.athanor.internal.state.Entry;
import jakarta.persistence.PersistenceException;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.function.Consumer;
import org.jspecify.annotations.Nullable;

/** Sends the statements that load by key, a bounded chunk of keys in each. */
public final class LoadStatements {

    /** The most keys in one statement. */
    static final int CHUNK = 1000;

    private static final Object[] NO_ARGUMENTS = {};

    private final LoadPlans plans;
    private final Loader.Host host;

    LoadStatements(LoadPlans plans, Loader.Host host) {
        this.plans = plans;
        this.host = host;
    }

    List<Entry> readEntities(Load load, LoadPlans.Entities what, List<Object> keys, @Nullable RowLock lock) {
        return keys.isEmpty() ? List.of() : readEntities(load, plans.entities(what, lock), keys, null, false);
    }

    /** @param shared whether several rows may lead to one key, so that its guess may be needed again */
    List<Entry> readEntities(
            Load load, KeyedRead<EntityReader> read, List<Object> keys, @Nullable PathGuesses path, boolean shared) {
        List<Entry> found = new ArrayList<>(keys.size());
        forEachRow(read, keys, path, shared, row -> found.add(Objects.requireNonNull(load.read(row, read.reader()))));
        return found;
    }

    /** The collections are of one mapping, or of several that split the same rows. */
    void readCollections(Load load, List<CollectionState> states, @Nullable PathGuesses path) {
        CollectionMapping mapping = states.get(0).mapping();
        KeyedRead<List<CollectionReader>> read = plans.collection(mapping);
        Map<Object, List<IncomingCollection>> byOwner = expect(load, states);
        boolean shared = read.reader().size() > 1
                || !mapping.owner().identity().is(mapping.layout().ownerSlots());
        if (path != null) {
            byOwner.entrySet()
                    .removeIf(owner ->
                            path.use(owner.getKey(), shared, row -> readElement(load, read, row, owner.getValue())));
        }
        readInto(load, read, NO_ARGUMENTS, byOwner);
    }

    /** Reads only the rows that meet a condition. */
    void readMatching(Load load, List<CollectionState> states, Condition condition, @Nullable Object[] arguments) {
        Map<Object, List<IncomingCollection>> byOwner = expect(load, states);
        byOwner.values().forEach(collections -> collections.forEach(IncomingCollection::partial));
        readInto(load, plans.collection(states.get(0).mapping(), condition, arguments.length), arguments, byOwner);
    }

    /** Several owners have one key where that is no id. */
    private static Map<Object, List<IncomingCollection>> expect(Load load, List<CollectionState> states) {
        Map<Object, List<IncomingCollection>> byOwner = new LinkedHashMap<>(states.size() * 2);
        for (CollectionState state : states) {
            IncomingCollection collection = load.expect(state);
            Object key = ownerKey(state);
            if (key != null) {
                byOwner.computeIfAbsent(key, k -> new ArrayList<>(1)).add(collection);
            }
        }
        return byOwner;
    }

    static @Nullable Object ownerKey(CollectionState state) {
        return Rows.key(state.owner().row(), state.mapping().layout().ownerSlots());
    }

    private void readInto(
            Load load,
            KeyedRead<List<CollectionReader>> read,
            @Nullable Object[] arguments,
            Map<Object, List<IncomingCollection>> byOwner) {
        forEachRow(read.plan(), arguments, new ArrayList<>(byOwner.keySet()), row -> {
            Object owner = Objects.requireNonNull(read.keyOf(row));
            List<IncomingCollection> into = byOwner.get(owner);
            if (into == null) {
                into = byOwner.get(read.spelledDifferently(owner, byOwner.keySet()));
            }
            if (into == null) {
                CollectionMapping mapping = read.reader().get(0).mapping();
                throw new PersistenceException("A row of " + mapping + " has "
                        + mapping.owner().names().value("the foreign key", owner, "a foreign key")
                        + ", which the database takes for an owner's key and Java does not. Spell the two alike.");
            }
            readElement(load, read, row, into);
        });
    }

    /** Of the collections that split the same rows, only the row's own has a foreign key in it. */
    private static void readElement(
            Load load, KeyedRead<List<CollectionReader>> read, Columns row, List<IncomingCollection> into) {
        List<CollectionReader> readers = read.reader();
        for (int i = 0; i < readers.size(); i++) {
            CollectionReader reader = readers.get(i);
            for (int j = 0; j < into.size(); j++) {
                if (into.get(j).state().mapping() == reader.mapping()
                        && (readers.size() == 1 || reader.readOwnerKey(row) != null)) {
                    reader.readElement(row, load, into.get(j));
                }
            }
        }
    }

    /** Rows that have just the id and these slots, by key. */
    public Map<Object, @Nullable Object[]> readSlots(EntityType type, List<Slot> slots, List<Object> keys) {
        KeyedRead<RowReader> prepared = plans.slots(type, slots);
        Map<Object, @Nullable Object[]> rows = new HashMap<>();
        forEachRow(prepared.plan(), keys, result -> {
            Object[] row = prepared.reader().read(result);
            rows.put(Rows.key(row, type.identity().slots()), row);
        });
        return rows;
    }

    /** The version of each of these entities that has a row, or just its key where the entity has no version. */
    public Map<Object, @Nullable Object> readVersions(EntityType type, List<Object> keys, @Nullable RowLock lock) {
        KeyedRead<RowReader> prepared = plans.versions(type, lock);
        Attribute version = type.hierarchy().version();
        Map<Object, @Nullable Object> versions = new HashMap<>();
        forEachRow(prepared.plan(), keys, result -> {
            Object[] row = prepared.reader().read(result);
            versions.put(
                    Rows.key(row, type.identity().slots()),
                    version == null
                            ? null
                            : row[((BasicMapping) version.mapping()).slot().index()]);
        });
        return versions;
    }

    /** Takes the rows from the guesses where there are any, and reads the rest. */
    void forEachRow(
            KeyedRead<?> read,
            List<Object> keys,
            @Nullable PathGuesses path,
            boolean shared,
            Consumer<Columns> action) {
        List<Object> rest = keys;
        if (path != null) {
            rest = new ArrayList<>(0);
            for (Object key : keys) {
                if (!path.use(key, shared, action)) {
                    rest.add(key);
                }
            }
        }
        forEachRow(read.plan(), rest, action);
    }

    private void forEachRow(KeyedPlan plan, List<Object> keys, Consumer<Columns> action) {
        forEachRow(plan, NO_ARGUMENTS, keys, action);
    }

    private void forEachRow(KeyedPlan plan, @Nullable Object[] arguments, List<Object> keys, Consumer<Columns> action) {
        for (int start = 0; start < keys.size(); start += CHUNK) {
            List<Object> chunk = keys.subList(start, Math.min(keys.size(), start + CHUNK));
            try (Cursor cursor = plan.open(host.sql(), arguments, chunk, StatementOptions.DEFAULT)) {
                while (cursor.next()) {
                    action.accept(cursor);
                }
            }
        }
    }
}
