package io.athanor.internal.flush;

import io.athanor.internal.flush.order.Precedence;
import io.athanor.internal.jdbc.ConstraintException;
import io.athanor.internal.model.AnyMapping;
import io.athanor.internal.model.AttributePath;
import io.athanor.internal.model.CollectionMapping;
import io.athanor.internal.model.EntityType;
import io.athanor.internal.model.ReferenceMapping;
import io.athanor.internal.model.Rows;
import io.athanor.internal.model.Slot;
import io.athanor.internal.state.CollectionState;
import io.athanor.internal.state.Entry;
import jakarta.persistence.PersistenceException;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collection;
import java.util.HashMap;
import java.util.IdentityHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Set;
import java.util.function.BiConsumer;
import java.util.stream.Collectors;
import org.jspecify.annotations.Nullable;

/**
 * Inserts the entities whose ids only an insert can give, one by one and ahead of the flush, along with the new entities
 * that they refer to. A foreign key whose target has no row yet is left null, and the flush finds it changed.
 */
public final class EarlyInserts {

    private record Holder(CollectionChange collection, int position) {}

    private final Workspace work;
    private final ReferenceCheck references;
    private final Collection<Entry> owners;
    private final ImmediateInsert immediate;
    private final Unwritten unwritten;
    private final boolean lastChance;
    private final Map<CollectionMapping, Map<Object, Holder>> holders = new HashMap<>();

    /**
     * @param owners where to look for the collections that hold the entities, and write columns of theirs
     *
     * @param lastChance false if an entity that still lacks a required value may wait for the flush
     */
    public EarlyInserts(
            Workspace work,
            Collection<Entry> owners,
            ImmediateInsert immediate,
            Unwritten unwritten,
            boolean lastChance) {
        this.work = work;
        this.references = new ReferenceCheck(work);
        this.owners = owners;
        this.immediate = immediate;
        this.unwritten = unwritten;
        this.lastChance = lastChance;
    }

    public void insert(List<Entry> keyless) {
        insert(keyless, null);
    }

    /** Inserts one entity, with or without a key. If a unique key refuses it, that is returned, and the transaction is sound. */
    public @Nullable ConstraintException tryToInsert(Entry entry) {
        return insert(List.of(entry), entry);
    }

    /** Like {@link #insert}, but in batches for those that refer to no other new entity. */
    public void insertInBulk(List<Entry> keyless) {
        Set<EntityType> roots =
                owners.stream().map(entry -> entry.type().root()).collect(Collectors.toSet());
        Set<EntityType> apart = keyless.stream()
                .map(Entry::type)
                .distinct()
                .filter(type -> roots.stream().noneMatch(root -> Unwritten.mayReferTo(work, type, root)))
                .collect(Collectors.toSet());
        Map<Boolean, List<Entry>> byIndependence = keyless.stream()
                .collect(Collectors.partitioningBy(entry -> apart.contains(entry.type()) && isIndependent(entry)));
        List<Entry> independent = Objects.requireNonNull(byIndependence.get(true));
        boolean fixed = owners.size() > 1
                && owners.stream()
                        .map(Entry::type)
                        .distinct()
                        .anyMatch(type -> FixedWrites.includeInsertOf(type, work.sql()));
        if (fixed && independent.size() < owners.size()) {
            insert(keyless);
            return;
        }
        independent.forEach(references::checkRow);
        references.finish();
        immediate.insertAll(independent, fixed);
        insert(Objects.requireNonNull(byIndependence.get(false)));
    }

    private boolean isIndependent(Entry entry) {
        List<Object> targets = new ArrayList<>(0);
        forEachTarget(entry, (slots, target) -> targets.add(target));
        return entry.type().tables().size() == 1
                && entry.type().shadowSlots().isEmpty()
                && targets.stream().allMatch(target -> work.context().entryOf(target) == null);
    }

    private @Nullable ConstraintException insert(List<Entry> wanted, @Nullable Entry mayLose) {
        for (Entry entry : inOrder(wanted)) {
            List<Entry> earlier = entry.status() == Entry.Status.NEW ? unwritten.takeAheadOf(entry) : List.of();
            ConstraintException lost = earlier.isEmpty() ? null : insert(earlier, mayLose);
            if (lost != null) {
                return lost;
            }
            boolean ready = entry.status() == Entry.Status.NEW
                    && (entry.hasKey()
                            || entry.type().identity().assignedByInsert()
                            || Keys.derive(work.context(), entry));
            Object[] row = ready ? rowOf(entry, work.writers().of(entry.type())) : null;
            ConstraintException refused = row == null ? null : immediate.insert(entry, row, entry == mayLose);
            if (refused != null) {
                return refused;
            }
        }
        return null;
    }

    /** The entities, each after the new ones that it refers to. */
    private List<Entry> inOrder(List<Entry> wanted) {
        record Need(int target, int item, boolean required) {}
        if (wanted.size() == 1 && work.writers().of(wanted.get(0).type()).refersToNothing) {
            return wanted;
        }
        List<Entry> entries = new ArrayList<>(wanted);
        Map<Entry, Integer> items = new HashMap<>();
        entries.forEach(entry -> items.put(entry, items.size()));
        List<Need> needs = new ArrayList<>();
        for (int i = 0; i < entries.size(); i++) {
            int item = i;
            forEachTarget(entries.get(i), (slots, target) -> {
                Entry entry = work.context().entryOf(target);
                if (entry != null && entry.status() == Entry.Status.NEW) {
                    if (items.putIfAbsent(entry, entries.size()) == null) {
                        entries.add(entry);
                    }
                    needs.add(new Need(Objects.requireNonNull(items.get(entry)), item, isRequired(slots)));
                }
            });
        }
        Precedence precedence = new Precedence(entries.size());
        needs.forEach(need -> precedence.require(need.target(), need.item(), need.required() ? null : () -> {}));
        return Arrays.stream(precedence.sequence()).mapToObj(entries::get).toList();
    }

    /** The entities that the row refers to, each with the slots of its foreign key. */
    private void forEachTarget(Entry entry, BiConsumer<List<Slot>, Object> action) {
        for (AttributePath path : entry.type().references()) {
            ReferenceMapping reference = (ReferenceMapping) path.last().mapping();
            Object target = path.get(entry.entity());
            if (target != null && reference.role() != ReferenceMapping.Role.SHARED_KEY) {
                action.accept(reference.slots(), target);
            }
        }
        for (AttributePath path : entry.type().anyReferences()) {
            Object target = path.get(entry.entity());
            if (target != null) {
                action.accept(((AnyMapping) path.last().mapping()).slots(), target);
            }
        }
        for (CollectionMapping mapping : work.writers().of(entry.type()).heldBy) {
            Holder holder = holderOf(mapping, entry);
            if (holder != null && mapping.layout().owning()) {
                action.accept(
                        mapping.layout().foreignKey(),
                        holder.collection().state.owner().entity());
            }
        }
    }

    /** Whether a foreign key must have its value in the insert. */
    private static boolean isRequired(List<Slot> slots) {
        return slots.stream().anyMatch(slot -> !slot.nullable() || (slot.insertable() && !slot.updatable()));
    }

    private @Nullable Holder holderOf(CollectionMapping mapping, Entry element) {
        return holders.computeIfAbsent(mapping, this::findHolders).get(element.entity());
    }

    private Map<Object, Holder> findHolders(CollectionMapping mapping) {
        Map<Object, Holder> found = new IdentityHashMap<>();
        for (Entry owner : List.copyOf(owners)) {
            EntityType loaded = owner.loadedAs();
            CollectionState state =
                    owner.isAlive() && loaded != null && loaded.isA(mapping.owner()) ? owner.collection(mapping) : null;
            Object value = state == null ? null : state.current();
            if (state != null && !state.isUnopened(value)) {
                CollectionChange change = new CollectionChange(state, value, element -> false);
                for (int i = 0; i < change.next.entities().size(); i++) {
                    found.put(change.next.entities().get(i), new Holder(change, i));
                }
            }
        }
        return found;
    }

    /** Null if the entity has to wait. */
    private @Nullable Object @Nullable [] rowOf(Entry entry, EntityWriter writer) {
        Object[] row = writer.newRow(entry);
        for (CollectionMapping mapping : writer.heldBy) {
            Holder holder = holderOf(mapping, entry);
            if (holder != null) {
                Entry owner = holder.collection().state.owner();
                Shadows.take(
                        holder.collection(),
                        holder.position(),
                        owner.type().keyOf(owner.entity(), mapping.layout().ownerSlots()),
                        row);
            }
        }
        List<Object> missing = new ArrayList<>();
        forEachTarget(entry, (slots, target) -> {
            if (!references.hasRow(target) && !(target == entry.entity() && entry.hasKey())) {
                if (isRequired(slots)) {
                    missing.add(target);
                } else {
                    Rows.put(null, row, slots);
                }
            }
        });
        if (lastChance && !missing.isEmpty()) {
            EntityType target = work.typeOf(missing.get(0));
            throw work.context().entryOf(missing.get(0)) == null
                    ? ReferenceCheck.unsaved("A " + entry.type(), target)
                    : new PersistenceException(
                            "A new " + entry.type() + " and a new " + target + " each need the other's row first, and"
                                    + " an identity column gives an id only with the row. Make one of the foreign keys nullable and updatable.");
        }
        return !lastChance && (writer.lacksAValue(row) || !missing.isEmpty()) ? null : row;
    }
}
