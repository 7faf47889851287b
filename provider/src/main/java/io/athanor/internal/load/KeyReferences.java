package io.athanor.internal.load;

import io.athanor.internal.access.References;
import io.athanor.internal.model.Associations;
import io.athanor.internal.model.Attribute;
import io.athanor.internal.model.BasicMapping;
import io.athanor.internal.model.EntityType;
import io.athanor.internal.model.Rows;
import io.athanor.internal.model.Slot;
import io.athanor.internal.state.Entry;
import io.athanor.internal.state.KeyReference;
import io.athanor.internal.state.PersistenceContext;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import org.jspecify.annotations.Nullable;

/**
 * A session's lazy references by natural key whose ids are not known yet.
 *
 * <p>A row must have one instance. So such a reference becomes the entity of the row that is read with its key, and it
 * never exists beside a reference to the same class by id, which could be to the same row.
 */
public final class KeyReferences {

    private final Loader loader;
    private final Loader.Host host;
    private final Map<EntityType, Map<Object, Entry>> unresolved = new HashMap<>(0);

    private @Nullable Cohorts result;

    KeyReferences(Loader loader, Loader.Host host) {
        this.loader = loader;
        this.host = host;
    }

    /** Whether a subselect on the entity's table can stand for its id. */
    public boolean arePossibleFor(EntityType type) {
        return type.supertype() == null
                && type.subtypes().isEmpty()
                && !type.isFiltered()
                && !type.isView()
                && type.identity().slots().size() == 1
                && loader.access(type).canBeLazy()
                && type.naturalKey().stream()
                        .allMatch(attribute -> attribute.mapping() instanceof BasicMapping basic
                                && basic.slot().lookup() == null
                                && type.tables().get(0).slots().contains(basic.slot()))
                && (!waiting(type).isEmpty()
                        || loader.context().entries().stream()
                                .noneMatch(entry -> entry.type() == type
                                        && entry.isAlive()
                                        && entry.hasKey()
                                        && entry.loadedAs() == null));
    }

    private Map<Object, Entry> waiting(EntityType type) {
        Map<Object, Entry> entries = unresolved.isEmpty() ? null : unresolved.get(type);
        return entries == null ? Map.of() : entries;
    }

    boolean anyWaitFor(EntityType type) {
        return !waiting(type).isEmpty();
    }

    public Entry reference(EntityType type, Object naturalKey) {
        Entry entry = waiting(type).get(naturalKey);
        if (entry != null && entry.isAlive()) {
            return entry;
        }
        entry = loader.context().add(loader.instantiate(type, true), type, null, Entry.Status.MANAGED);
        @Nullable Object[] row = new Object[type.slots().size()];
        Rows.put(naturalKey, row, KeyReference.slotsOf(type));
        for (Attribute attribute : type.naturalKey()) {
            attribute.set(entry.entity(), attribute.read(row, Associations.NONE));
        }
        References.setHook(
                entry.entity(),
                new KeyReference(
                        entry, naturalKey, loader.access(type), () -> host.onTouch(() -> load(type, naturalKey))));
        unresolved.computeIfAbsent(type, t -> new LinkedHashMap<>()).put(naturalKey, entry);
        return entry;
    }

    /** Loads one, and reads ahead for the others. If it has no row, it waits no more. */
    private void load(EntityType type, Object naturalKey) {
        if (!waiting(type).containsKey(naturalKey)) {
            return;
        }
        if (result == null) {
            result = new Cohorts(loader, host.reading());
        }
        KeyedRead<EntityReader> read =
                loader.plans().entities(LoadPlans.Entities.by(type, KeyReference.slotsOf(type)), null);
        PathGuesses path = result.path(type, read, waiting(type).size() > 1);
        Candidates others = new Candidates(
                taker -> {
                    for (Object key : waiting(type).keySet()) {
                        if (!taker.test(key)) {
                            return;
                        }
                    }
                },
                List.of(),
                key -> true,
                Candidates.NOT_CACHED,
                true);
        Load load = Load.ofTouch(loader, path == null ? null : path.touch(naturalKey, () -> others));
        load.run(() -> loader.statements().readEntities(load, read, List.of(naturalKey), path, false));
        unresolved.getOrDefault(type, new HashMap<>()).remove(naturalKey);
    }

    /**
     * Asks for the ids of all that wait, with one statement, and makes ordinary lazy references of them; false if none
     * did. Those that have no row wait no more.
     */
    boolean resolve(EntityType type) {
        if (waiting(type).isEmpty()) {
            return false;
        }
        List<Slot> slots = KeyReference.slotsOf(type);
        KeyedRead<EntityReader> read =
                loader.plans().entities(new LoadPlans.Entities(type, slots, null, true, null), null);
        loader.statements().forEachRow(read, new ArrayList<>(waiting(type).keySet()), null, false, row -> {
            Entry entry = waiting(type).get(read.keyOf(row));
            if (entry != null && entry.isAlive() && References.hook(entry.entity()) instanceof KeyReference reference) {
                resolved(
                        reference,
                        Objects.requireNonNull(
                                Rows.part(Objects.requireNonNull(read.reader().readKey(row)), 0)));
            }
        });
        unresolved.remove(type);
        return true;
    }

    /** The reference that waits for this row, now filed under its id; null if there is none. */
    @Nullable
    Entry claim(EntityType type, Object key, @Nullable Object[] row) {
        Entry entry = waiting(type).isEmpty() ? null : waiting(type).remove(Rows.key(row, KeyReference.slotsOf(type)));
        if (entry == null || !entry.isAlive()) {
            return null;
        }
        loader.context().setKey(entry, key);
        return entry;
    }

    /** Makes an ordinary lazy reference of one whose id an insert has looked up. */
    public void resolved(KeyReference reference, Object id) {
        Entry entry = reference.entry();
        if (entry.hasKey()
                || waiting(entry.type()).isEmpty()
                || waiting(entry.type()).remove(reference.naturalKey()) == null) {
            return;
        }
        PersistenceContext context = loader.context();
        Object key = Rows.key(id);
        Entry other = context.find(entry.type(), key);
        context.setKey(entry, key);
        References.setHook(entry.entity(), null);
        Loader.setId(entry);
        loader.await(entry, loader.cohortOfAskedFor(entry.type()), null);
        if (other != null) {
            // The entity was persisted after the reference was made. It keeps its place, and the reference is a
            // detached copy.
            context.detach(entry);
            context.setKey(other, key);
        }
    }

    public void clear() {
        unresolved.clear();
        result = null;
    }
}
