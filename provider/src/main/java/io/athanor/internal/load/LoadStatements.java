package io.athanor.internal.load;

import io.athanor.internal.model.Slot;
import io.athanor.internal.query.plan.KeyedPlan;
import java.text.Collator;
import io.athanor.internal.jdbc.Cursor;
import io.athanor.internal.jdbc.StatementOptions;
import io.athanor.internal.model.Attribute;
import io.athanor.internal.model.BasicMapping;
import io.athanor.internal.model.CollectionMapping;
import io.athanor.internal.model.EntityType;
import io.athanor.internal.model.Rows;
import io.athanor.internal.sql.tree.RowLock;
import io.athanor.internal.state.Cohort;
import io.athanor.internal.state.CollectionState;
import io.athanor.internal.state.Entry;
import jakarta.persistence.PersistenceException;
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
            forEachRow(prepared.plan(), keys, row -> found.add(Objects.requireNonNull(load.read(row, prepared.reader()))));
        }
        return found;
    }

    /** The collections that split the same rows with this one come in the same statement. */
    void readCollections(Load load, CollectionMapping mapping, List<CollectionState> states, Predicate<CollectionState> wanted) {
        List<CollectionMapping> siblings = mapping.partition() == null ? List.of(mapping) : mapping.siblings();
        Map<Object, IncomingCollection[]> byOwner = expect(load, siblings, states, wanted);
        if (!byOwner.isEmpty()) {
            readInto(load, plans.collection(mapping), siblings, byOwner);
        }
    }

    /** Reads only the rows that meet a condition, which the plan has. */
    void readMatching(Load load, KeyedPlan plan, List<CollectionState> states) {
        List<CollectionMapping> mapping = List.of(states.get(0).mapping());
        Map<Object, IncomingCollection[]> byOwner = expect(load, mapping, states, state -> true);
        byOwner.values().forEach(collections -> collections[0].partial());
        readInto(load, new LoadPlans.Prepared<>(plan, new CollectionReader(plan.collection())), mapping, byOwner);
    }

    private static Map<Object, IncomingCollection[]> expect(Load load, List<CollectionMapping> mappings, List<CollectionState> states, Predicate<CollectionState> wanted) {
        Map<Object, IncomingCollection[]> byOwner = new LinkedHashMap<>(states.size() * 2);
        for (CollectionState asked : states) {
            IncomingCollection[] collections = new IncomingCollection[mappings.size()];
            for (int i = 0; i < collections.length; i++) {
                CollectionState state = asked.owner().collection(mappings.get(i));
                boolean waiting = state == asked || (state.isWaiting() && !load.expects(state));
                boolean asIfWanted = state == asked ? wanted.test(state) : state.mapping().relationship().eager();
                collections[i] = waiting ? load.expect(state, asIfWanted) : new IncomingCollection(state, false);
            }
            Object key = Rows.key(asked.owner().row(), asked.mapping().layout().ownerSlots());
            if (key != null) {
                byOwner.put(key, collections);
            }
        }
        return byOwner;
    }

    private void readInto(Load load, LoadPlans.Prepared<CollectionReader> prepared, List<CollectionMapping> mappings, Map<Object, IncomingCollection[]> byOwner) {
        CollectionReader reader = prepared.reader();
        forEachRow(prepared.plan(), new ArrayList<>(byOwner.keySet()), row -> {
            Object owner = Objects.requireNonNull(reader.readOwnerKey(row));
            IncomingCollection[] into = byOwner.get(owner);
            if (into == null) {
                into = Objects.requireNonNull(byOwner.get(spelledDifferently(owner, byOwner.keySet(), reader.mapping())));
            }
            int sibling = mappings.size() == 1 ? 0 : reader.readSibling(row, mappings);
            reader.readElement(row, load, into[sibling]);
        });
    }

    /** Gives the entities the values of a deferred group. */
    void readGroup(EntityType type, String group, List<Entry> entries) {
        readSlots(type, type.slots().stream().filter(slot -> group.equals(slot.deferredGroup())).toList(), entries);
    }

    /** Reads slots of basic attributes again, into the entities and their rows. */
    public void readSlots(EntityType type, List<Slot> slots, List<Entry> entries) {
        Map<Object, Entry> byKey = new LinkedHashMap<>();
        entries.forEach(entry -> byKey.put(entry.key(), entry));
        LoadPlans.Prepared<RowReader> prepared = plans.slots(type, slots);
        forEachRow(prepared.plan(), new ArrayList<>(byKey.keySet()), result -> {
            Object[] read = prepared.reader().read(result);
            Objects.requireNonNull(byKey.get(Rows.key(read, type.identity().slots()))).take(slots, read);
        });
    }

    /** Finds the key that a collation took for equal to this one: it differs in case, accents or trailing spaces. */
    private static Object spelledDifferently(Object key, Set<Object> candidates, CollectionMapping mapping) {
        Collator collator = Collator.getInstance(Locale.ROOT);
        collator.setStrength(Collator.PRIMARY);
        for (Object candidate : candidates) {
            if (candidates.size() == 1 || IntStream.range(0, mapping.layout().foreignKey().size()).allMatch(i -> collator.equals(
                    String.valueOf(Rows.part(key, i)).stripTrailing(), String.valueOf(Rows.part(candidate, i)).stripTrailing()))) {
                return candidate;
            }
        }
        throw new PersistenceException("A row of " + mapping + " has the foreign key " + key
                + ", which the database takes for an owner's key and Java does not. Spell the two alike.");
    }

    /** The version of each of these entities that has a row, or just its key where the entity has no version. */
    public Map<Object, @Nullable Object> readVersions(EntityType type, List<Object> keys, @Nullable RowLock lock) {
        LoadPlans.Prepared<RowReader> prepared = plans.versions(type, lock);
        Attribute version = type.hierarchy().version();
        Map<Object, @Nullable Object> versions = new HashMap<>();
        forEachRow(prepared.plan(), keys, result -> {
            Object[] row = prepared.reader().read(result);
            versions.put(Rows.key(row, type.identity().slots()), version == null ? null : row[((BasicMapping) version.mapping()).slot().index()]);
        });
        return versions;
    }

    private void forEachRow(KeyedPlan plan, List<Object> keys, Consumer<Columns> action) {
        for (int start = 0; start < keys.size(); start += Cohort.CHUNK) {
            List<Object> chunk = keys.subList(start, Math.min(keys.size(), start + Cohort.CHUNK));
            try (Cursor cursor = plan.open(host.sql(), chunk, StatementOptions.DEFAULT)) {
                Columns columns = cursor::get;
                while (cursor.next()) {
                    action.accept(columns);
                }
            }
        }
    }
}
