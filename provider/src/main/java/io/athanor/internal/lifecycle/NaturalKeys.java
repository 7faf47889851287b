package io.athanor.internal.lifecycle;

import io.athanor.internal.flush.Workspace;
import io.athanor.internal.jdbc.ConstraintException;
import io.athanor.internal.load.KeyReferences;
import io.athanor.internal.model.Attribute;
import io.athanor.internal.model.BasicMapping;
import io.athanor.internal.model.EntityType;
import io.athanor.internal.model.Rows;
import io.athanor.internal.model.Slot;
import io.athanor.internal.model.ValueMapping;
import io.athanor.internal.sql.tree.RowLock;
import io.athanor.internal.state.EntityArguments;
import io.athanor.internal.state.Entry;
import io.athanor.internal.state.KeyReference;
import io.athanor.internal.state.PersistenceContext;
import jakarta.persistence.EntityNotFoundException;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.Collectors;
import org.jspecify.annotations.Nullable;

/** Finds entities by their {@code @NaturalKey}. */
public final class NaturalKeys {

    /** With more entities than these to compare, a query is the quicker way to find a row that exists. */
    private static final int MOST_COMPARED_FIRST = 200;

    private final Workspace work;
    private final UnitOfWork unit;

    /** Where a key was last seen. It is checked before it is believed, since an attribute may have changed. */
    private final Map<List<?>, Entry> lastSeen = new HashMap<>(0);

    /** The session's entities that have natural keys, by hierarchy. */
    private final Map<EntityType, List<Entry>> byRoot = new HashMap<>(0);

    /** References by natural key that have no id yet, and so nothing to compare. They are in neither map. */
    private final List<Entry> unresolved = new ArrayList<>(0);

    private int referencesKeyed;

    /** How far this list of the session's entries has been noted in both. */
    private List<Entry> entries = List.of();

    private int noted;

    NaturalKeys(Workspace work, UnitOfWork unit) {
        this.work = work;
        this.unit = unit;
    }

    void clear() {
        lastSeen.clear();
        byRoot.clear();
        unresolved.clear();
        entries = List.of();
        noted = 0;
    }

    public @Nullable Object find(EntityType type, @Nullable Object @Nullable [] given) {
        Object[] values = checked(type, given);
        Entry entry = find(type, values, keyOfValues(type, values));
        return entry == null ? null : entry.entity();
    }

    public Object reference(EntityType type, @Nullable Object @Nullable [] given) {
        Object[] values = checked(type, given);
        Object key = keyOfValues(type, values);
        Entry entry = lastSeen(type, values, key);
        entry = entry != null ? entry : among(byRoot.getOrDefault(type.root(), List.of()), type, values, key);
        if (entry == null && key != null) {
            KeyReferences references = work.loader().keyReferences();
            entry = references.arePossibleFor(type) ? references.reference(type, key) : inDatabase(type, key, null);
        }
        if (entry == null) {
            throw new EntityNotFoundException(
                    "There is no " + type + " with " + type.names().value("the natural key", key, "that natural key")
                            + ". Persist one, or use findByKey to ask first.");
        }
        return entry.entity();
    }

    /** The row is inserted at once, so that a race with another transaction is settled by the unique key, here. */
    public Object getOrCreate(Object candidate) {
        EntityType type = work.typeOf(candidate);
        Object[] values = valuesOf(type, candidate);
        Object key = keyOfValues(type, values);
        Entry found = find(type, values, key);
        if (found != null) {
            return found.entity();
        }
        ConstraintException refused = unit.tryToInsert(candidate);
        if (refused == null) {
            return candidate;
        }
        // A locking read sees the other transaction's row, even where this one reads from an older snapshot.
        Entry winner = key == null ? null : inDatabase(type, key, null);
        winner = winner != null || key == null
                ? winner
                : inDatabase(type, key, new RowLock(false, RowLock.DEFAULT_WAIT, false));
        if (winner == null) {
            throw refused;
        }
        return winner.entity();
    }

    private @Nullable Entry find(EntityType type, Object[] values, @Nullable Object key) {
        Entry seen = lastSeen(type, values, key);
        if (seen != null) {
            return seen;
        }
        // An entity that sleeps has the key of its row, so the database finds it.
        List<Entry> awake = unit.entriesThatMayHaveChanged();
        List<Entry> ofRoot = byRoot.getOrDefault(type.root(), List.of());
        List<Entry> candidates = awake.size() < ofRoot.size() ? awake : ofRoot;
        if (key != null && candidates.size() > MOST_COMPARED_FIRST) {
            Entry stored = inDatabase(type, key, null);
            return stored != null ? stored : among(candidates, type, values, key);
        }
        Entry entry = among(candidates, type, values, key);
        return entry != null || key == null ? entry : inDatabase(type, key, null);
    }

    private @Nullable Entry lastSeen(EntityType type, @Nullable Object[] values, @Nullable Object key) {
        noteKeys();
        Entry entry = lastSeen.get(Arrays.asList(type.root(), key));
        return entry != null && has(entry, type, values) ? entry : null;
    }

    private @Nullable Entry among(
            List<Entry> candidates, EntityType type, @Nullable Object[] values, @Nullable Object key) {
        for (Entry each : candidates) {
            if (has(each, type, values)) {
                lastSeen.put(Arrays.asList(type.root(), key), each);
                return each;
            }
        }
        return null;
    }

    @SuppressWarnings("ReferenceEquality") // The context starts a new list when it drops entries.
    private void noteKeys() {
        PersistenceContext context = work.context();
        if (entries != context.entries()) {
            clear();
            entries = context.entries();
        }
        if (referencesKeyed != context.referencesKeyed()) {
            referencesKeyed = context.referencesKeyed();
            List<Entry> waited = List.copyOf(unresolved);
            unresolved.clear();
            waited.forEach(this::note);
        }
        for (; noted < entries.size(); noted++) {
            if (!entries.get(noted).type().naturalKey().isEmpty()) {
                note(entries.get(noted));
            }
        }
    }

    private void note(Entry entry) {
        EntityType type = entry.type();
        if (!entry.hasKey() && entry.loadedAs() == null) {
            unresolved.add(entry);
            return;
        }
        byRoot.computeIfAbsent(type.root(), root -> new ArrayList<>()).add(entry);
        if (entry.isAlive() && entry.isLoaded()) {
            List<Slot> slots = KeyReference.slotsOf(type);
            Object key = entry.hasRow() ? Rows.key(entry.row(), slots) : type.keyOf(entry.entity(), slots);
            lastSeen.put(Arrays.asList(type.root(), key), entry);
        }
    }

    private static boolean has(Entry entry, EntityType type, @Nullable Object[] values) {
        if (!entry.isAlive()
                || entry.loadedAs() == null
                || entry.type().root() != type.root()
                || !entry.type().isA(type)) {
            return false;
        }
        for (int i = 0; i < values.length; i++) {
            Attribute attribute = type.naturalKey().get(i);
            Object own = attribute.get(entry.entity());
            if (own != values[i] && !isSameValue((ValueMapping) attribute.mapping(), own, values[i], type)) {
                return false;
            }
        }
        return true;
    }

    private static boolean isSameValue(ValueMapping mapping, @Nullable Object a, @Nullable Object b, EntityType type) {
        if (mapping instanceof BasicMapping basic) {
            return Rows.same(basic.type().toStored(a), basic.type().toStored(b));
        }
        @Nullable Object[] row = new Object[type.slots().size()];
        mapping.write(b, row);
        return !Rows.allNull(row, mapping.slots()) && mapping.matches(a, row);
    }

    /** A row whose entity has been removed, or given another key, in this session does not count. */
    private @Nullable Entry inDatabase(EntityType type, Object key, @Nullable RowLock lock) {
        List<Slot> slots = KeyReference.slotsOf(type);
        for (Entry entry : work.loader().loadBy(type, slots, List.of(key), lock)) {
            if (entry.isAlive()
                    && type.naturalKey().stream()
                            .allMatch(attribute -> attribute.matches(entry.entity(), entry.row()))) {
                lastSeen.put(Arrays.asList(type.root(), key), entry);
                return entry;
            }
        }
        return null;
    }

    /** Null if a part is an entity that has no id yet. */
    static @Nullable Object keyOfValues(EntityType type, Object[] values) {
        @Nullable Object[] row = new Object[type.slots().size()];
        for (int i = 0; i < values.length; i++) {
            ((ValueMapping) type.naturalKey().get(i).mapping()).write(values[i], row);
        }
        return Rows.key(row, KeyReference.slotsOf(type));
    }

    static Object[] valuesOf(EntityType type, Object entity) {
        return checked(
                type,
                type.naturalKey().stream()
                        .map(attribute -> attribute.get(entity))
                        .toArray());
    }

    private static Object[] checked(EntityType type, @Nullable Object @Nullable [] values) {
        List<Attribute> attributes = type.naturalKey();
        if (attributes.isEmpty()) {
            throw new IllegalArgumentException(
                    type + " has no natural key. Put @NaturalKey on the attributes that identify one.");
        }
        if (values == null || values.length != attributes.size()) {
            throw new IllegalArgumentException("The natural key of " + type + " is ("
                    + attributes.stream().map(Attribute::name).collect(Collectors.joining(", ")) + "), but "
                    + (values == null ? "null was" : values.length + " values were") + " given.");
        }
        Object[] checked = new Object[values.length];
        for (int i = 0; i < values.length; i++) {
            ValueMapping mapping = (ValueMapping) attributes.get(i).mapping();
            Object value = EntityArguments.widened(values[i], mapping.javaType());
            if (value == null || !mapping.javaType().isInstance(value)) {
                throw new IllegalArgumentException(attributes.get(i) + " is a "
                        + mapping.javaType().getName() + ", not "
                        + (value == null ? "null" : "a " + value.getClass().getName())
                        + ". Every part of a natural key needs a value.");
            }
            checked[i] = value;
        }
        return checked;
    }
}
