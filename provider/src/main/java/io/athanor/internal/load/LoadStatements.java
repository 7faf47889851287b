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
import io.athanor.internal.state.Cohort;
import io.athanor.internal.state.CollectionState;
import io.athanor.internal.state.DeferredColumns;
import io.athanor.internal.state.Entry;
import jakarta.persistence.PersistenceException;
import java.text.Collator;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Objects;
import java.util.Set;
import java.util.function.Consumer;
import java.util.function.Predicate;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;

/** Sends the statements that load by key, a bounded chunk of keys in each. */
public final class LoadStatements {

    private static final Object[] NO_ARGUMENTS = {};

    private final LoadPlans plans;
    private final Loader.Host host;

    LoadStatements(LoadPlans plans, Loader.Host host) {
        this.plans = plans;
        this.host = host;
    }

    List<Entry> readEntities(Load load, LoadPlans.Entities what, List<Object> keys, @Nullable RowLock lock) {
        List<Entry> found = new ArrayList<>(keys.size());
        if (!keys.isEmpty()) {
            LoadPlans.Prepared<EntityReader> prepared = plans.entities(what, lock);
            forEachRow(
                    prepared.plan(), keys, row -> found.add(Objects.requireNonNull(load.read(row, prepared.reader()))));
        }
        return found;
    }

    /** The collections that split the same rows with this one come in the same statement. */
    void readCollections(
            Load load, CollectionMapping mapping, List<CollectionState> states, Predicate<CollectionState> wanted) {
        Map<Object, IncomingCollection[]> byOwner = expect(load, mapping.siblings(), states, wanted);
        if (!byOwner.isEmpty()) {
            readInto(load, plans.collection(mapping), NO_ARGUMENTS, byOwner);
        }
    }

    /** Reads only the rows that meet a condition. */
    void readMatching(Load load, List<CollectionState> states, Condition condition, @Nullable Object[] arguments) {
        List<CollectionMapping> mapping = List.of(states.get(0).mapping());
        Map<Object, IncomingCollection[]> byOwner = expect(load, mapping, states, state -> true);
        byOwner.values().forEach(collections -> collections[0].partial());
        readInto(load, plans.collection(mapping.get(0), condition, arguments.length), arguments, byOwner);
    }

    private static Map<Object, IncomingCollection[]> expect(
            Load load,
            List<CollectionMapping> mappings,
            List<CollectionState> states,
            Predicate<CollectionState> wanted) {
        Map<Object, IncomingCollection[]> byOwner = new LinkedHashMap<>(states.size() * 2);
        for (CollectionState asked : states) {
            IncomingCollection[] collections = new IncomingCollection[mappings.size()];
            for (int i = 0; i < collections.length; i++) {
                CollectionState state = asked.owner().collection(mappings.get(i));
                boolean waiting = state == asked || (state.isWaiting() && !load.expects(state));
                boolean asIfWanted = state == asked
                        ? wanted.test(state)
                        : state.mapping().relationship().eager();
                collections[i] = waiting ? load.expect(state, asIfWanted) : new IncomingCollection(state, false);
            }
            Object key = Rows.key(asked.owner().row(), asked.mapping().layout().ownerSlots());
            if (key != null) {
                byOwner.put(key, collections);
            }
        }
        return byOwner;
    }

    private void readInto(
            Load load,
            LoadPlans.Prepared<List<CollectionReader>> prepared,
            @Nullable Object[] arguments,
            Map<Object, IncomingCollection[]> byOwner) {
        List<CollectionReader> readers = prepared.reader();
        forEachRow(prepared.plan(), arguments, new ArrayList<>(byOwner.keySet()), row -> {
            for (int sibling = 0; sibling < readers.size(); sibling++) {
                CollectionReader reader = readers.get(sibling);
                Object owner = reader.readOwnerKey(row);
                if (owner != null) {
                    IncomingCollection[] into = byOwner.get(owner);
                    if (into == null) {
                        into = Objects.requireNonNull(
                                byOwner.get(spelledDifferently(owner, byOwner.keySet(), reader.mapping())));
                    }
                    reader.readElement(row, load, into[sibling]);
                }
            }
        });
    }

    /** Gives the entities the values of a deferred group. */
    void readGroup(EntityType type, String group, List<Entry> entries) {
        List<Slot> slots = type.slots().stream()
                .filter(slot -> group.equals(slot.deferredGroup()))
                .toList();
        Map<Object, @Nullable Object[]> rows =
                readSlots(type, slots, entries.stream().map(Entry::key).toList());
        for (Entry entry : entries) {
            Object[] row = rows.get(entry.key());
            if (row != null) {
                // One of the group may have been given a value by setLoaded, and changed since.
                entry.take(
                        slots.stream()
                                .filter(slot -> DeferredColumns.lacks(
                                        entry.entity(), Objects.requireNonNull(type.attributeOf(slot))))
                                .toList(),
                        row);
            }
        }
    }

    /** Rows that have just the id and these slots, by key. */
    public Map<Object, @Nullable Object[]> readSlots(EntityType type, List<Slot> slots, List<Object> keys) {
        LoadPlans.Prepared<RowReader> prepared = plans.slots(type, slots);
        Map<Object, @Nullable Object[]> rows = new HashMap<>();
        forEachRow(prepared.plan(), keys, result -> {
            Object[] row = prepared.reader().read(result);
            rows.put(Rows.key(row, type.identity().slots()), row);
        });
        return rows;
    }

    /** Finds the key that a collation took for equal to this one: it differs in case, accents or trailing spaces. */
    private static Object spelledDifferently(Object key, Set<Object> candidates, CollectionMapping mapping) {
        Collator collator = Collator.getInstance(Locale.ROOT);
        collator.setStrength(Collator.PRIMARY);
        for (Object candidate : candidates) {
            if (candidates.size() == 1
                    || IntStream.range(0, mapping.layout().foreignKey().size())
                            .allMatch(i -> collator.equals(
                                    String.valueOf(Rows.part(key, i)).stripTrailing(),
                                    String.valueOf(Rows.part(candidate, i)).stripTrailing()))) {
                return candidate;
            }
        }
        throw new PersistenceException(
                "A row of " + mapping + " has " + mapping.owner().names().value("the foreign key", key, "a foreign key")
                        + ", which the database takes for an owner's key and Java does not. Spell the two alike.");
    }

    /** The version of each of these entities that has a row, or just its key where the entity has no version. */
    public Map<Object, @Nullable Object> readVersions(EntityType type, List<Object> keys, @Nullable RowLock lock) {
        LoadPlans.Prepared<RowReader> prepared = plans.versions(type, lock);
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

    private void forEachRow(KeyedPlan plan, List<Object> keys, Consumer<Columns> action) {
        forEachRow(plan, NO_ARGUMENTS, keys, action);
    }

    private void forEachRow(KeyedPlan plan, @Nullable Object[] arguments, List<Object> keys, Consumer<Columns> action) {
        for (int start = 0; start < keys.size(); start += Cohort.CHUNK) {
            List<Object> chunk = keys.subList(start, Math.min(keys.size(), start + Cohort.CHUNK));
            try (Cursor cursor = plan.open(host.sql(), arguments, chunk, StatementOptions.DEFAULT)) {
                while (cursor.next()) {
                    action.accept(cursor);
                }
            }
        }
    }
}
