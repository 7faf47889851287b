package io.athanor.internal.load;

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

    void readCollections(Load load, CollectionMapping mapping, List<CollectionState> states, Predicate<CollectionState> wanted) {
        Map<Object, IncomingCollection> byOwner = new LinkedHashMap<>();
        for (CollectionState state : states) {
            IncomingCollection collection = load.expect(state, wanted.test(state));
            Object key = Rows.key(state.owner().row(), mapping.layout().ownerSlots());
            if (key != null) {
                byOwner.put(key, collection);
            }
        }
        if (byOwner.isEmpty()) {
            return;
        }
        LoadPlans.Prepared<CollectionReader> prepared = plans.collection(mapping);
        CollectionReader reader = prepared.reader();
        forEachRow(prepared.plan(), new ArrayList<>(byOwner.keySet()), row -> {
            Object owner = Objects.requireNonNull(reader.readOwnerKey(row));
            IncomingCollection into = byOwner.get(owner);
            reader.readElement(row, load, into != null ? into : Objects.requireNonNull(byOwner.get(spelledDifferently(owner, byOwner.keySet(), mapping))));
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
