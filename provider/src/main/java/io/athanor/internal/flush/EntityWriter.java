package io.athanor.internal.flush;

import io.athanor.internal.dialect.SqlSyntax;
import io.athanor.internal.model.AnyMapping;
import io.athanor.internal.model.Attribute;
import io.athanor.internal.model.AttributePath;
import io.athanor.internal.model.CollectionMapping;
import io.athanor.internal.model.EntityTable;
import io.athanor.internal.model.EntityType;
import io.athanor.internal.model.Model;
import io.athanor.internal.model.ReferenceMapping;
import io.athanor.internal.model.RequiredParts;
import io.athanor.internal.model.Rows;
import io.athanor.internal.model.Slot;
import io.athanor.internal.state.DeferredColumns;
import io.athanor.internal.state.Entry;
import io.athanor.internal.state.KeyReference;
import jakarta.persistence.PersistenceException;
import jakarta.persistence.metamodel.Attribute.PersistentAttributeType;
import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Collections;
import java.util.HashSet;
import java.util.List;
import java.util.Objects;
import java.util.Set;
import org.jspecify.annotations.Nullable;

/** Turns the entities of one class into rows, and has the writers of its tables. Shared by a factory's sessions. */
final class EntityWriter {

    final EntityType type;
    final List<TableWriter> tables = new ArrayList<>();

    /** The collections of other entities that write this one's shadow slots. */
    final List<CollectionMapping> heldBy = new ArrayList<>();

    final boolean refersToNothing;

    /** The slots, beyond the id, that no later update could fill if the insert left them null. */
    private final List<Slot> neededByInsert;

    private final List<TableColumn> sharedColumns = new ArrayList<>();
    private final List<Slot> requiredOnlyHere = new ArrayList<>();
    private final Model model;
    final OwnValues own;
    final RequiredParts requiredParts;
    final List<Slot> interned;

    EntityWriter(EntityType type, Model model, SqlSyntax syntax) {
        this.type = type;
        this.model = model;
        this.interned =
                type.slots().stream().filter(slot -> slot.lookup() != null).toList();
        this.requiredParts = RequiredParts.of(type);
        this.own = new OwnValues(type, model);
        int generation = withParents(type.root(), model).size();
        for (EntityTable table : type.tables()) {
            TableWriter.Rank rank = new TableWriter.Rank(
                    generation,
                    type.root().ordinal(),
                    Math.min(1, tables.size()),
                    table.name().toString());
            TableWriter writer = new TableWriter(type, table, rank, own.versionSlot(), syntax);
            tables.add(writer);
            writer.columns.stream().filter(TableColumn::isShared).forEach(sharedColumns::add);
        }
        for (AttributePath path : type.references()) {
            ReferenceMapping reference = (ReferenceMapping) path.last().mapping();
            tableOf(reference.slots()).addForeignKey(reference.slots(), reference.target(), reference.targetSlots());
        }
        if (!type.shadowSlots().isEmpty()) {
            model.entities().stream()
                    .flatMap(owner -> owner.collections().stream())
                    .distinct()
                    .forEach(this::addIfHolder);
        }
        this.refersToNothing =
                type.references().isEmpty() && type.anyReferences().isEmpty() && heldBy.isEmpty();
        this.neededByInsert = type.tables().stream()
                .filter(table -> !table.optional())
                .flatMap(table -> table.slots().stream())
                .filter(slot ->
                        slot.index() >= type.identity().slots().size() && slot.insertable() && !slot.databaseDefault())
                .filter(slot -> !slot.nullable()
                        || (!slot.updatable() && type.shadowSlots().contains(slot)))
                .toList();
        if (!type.hierarchy().tablePerClass()) {
            // A column that other classes leave empty cannot be NOT NULL, so the database will not check these.
            tables.get(0).table.slots().stream()
                    .filter(slot -> slot.index() >= type.root().slots().size() && !slot.nullable() && slot.insertable())
                    .forEach(requiredOnlyHere::add);
        }
    }

    /** A hierarchy and its parents: those that it is the "many" of, by either side of a relationship, and theirs in turn. */
    private static Set<EntityType> withParents(EntityType root, Model model) {
        Set<EntityType> found = new HashSet<>();
        ArrayDeque<EntityType> queue = new ArrayDeque<>(List.of(root));
        while (!queue.isEmpty()) {
            EntityType child = queue.remove();
            for (EntityType each : found.add(child) ? child.withDescendants() : List.<EntityType>of()) {
                for (AttributePath path : each.references()) {
                    ReferenceMapping reference = (ReferenceMapping) path.last().mapping();
                    if (reference.relationship().kind() == PersistentAttributeType.MANY_TO_ONE) {
                        queue.add(reference.target().root());
                    }
                }
                for (EntityType owner : each.shadowSlots().isEmpty() ? List.<EntityType>of() : model.entities()) {
                    if (owner.collections().stream()
                            .anyMatch(collection ->
                                    each.equals(collection.target()) && Shadows.areWrittenBy(collection))) {
                        queue.add(owner.root());
                    }
                }
            }
        }
        return found;
    }

    private void addIfHolder(CollectionMapping collection) {
        EntityType target = collection.target();
        if (target != null && type.isA(target) && Shadows.areWrittenBy(collection)) {
            heldBy.add(collection);
            CollectionMapping.Layout layout = collection.layout();
            if (layout.owning()) {
                tableOf(layout.foreignKey())
                        .addForeignKey(layout.foreignKey(), collection.owner(), layout.ownerSlots());
                tableOf(layout.foreignKey()).addWhole(layout.foreignKey());
            }
        }
    }

    private TableWriter tableOf(List<Slot> slots) {
        return tables.stream()
                .filter(writer -> !Collections.disjoint(writer.table.slots(), slots))
                .findFirst()
                .orElse(tables.get(0));
    }

    /** The row of a new entity. Its shadow slots are empty, and so are its id's if it has no key yet. */
    @Nullable
    Object[] newRow(Entry entry) {
        Object entity = entry.entity();
        @Nullable Object[] row = new Object[type.slots().size()];
        List<Attribute> attributes = type.attributes();
        for (int i = 0; i < attributes.size(); i++) {
            Attribute attribute = attributes.get(i);
            KeyReference target = byKey(attribute, entity);
            if (target != null) {
                row[((ReferenceMapping) attribute.mapping()).slots().get(0).index()] = target;
            } else {
                attribute.write(entity, row);
            }
        }
        own.putConstants(row);
        if (entry.hasKey()) {
            checkId(entry, row);
        }
        return row;
    }

    /** Whether an {@code @AnyReference}, which no foreign key guards, can refer to an entity of this class. */
    boolean mayBeAnyTarget() {
        return model.entities().stream()
                .flatMap(other -> other.anyReferences().stream())
                .anyMatch(path -> ((AnyMapping) path.last().mapping()).targets().contains(type));
    }

    /** Whether it is too early to insert the row. */
    boolean lacksAValue(@Nullable Object[] row) {
        for (int i = 0; i < neededByInsert.size(); i++) {
            if (row[neededByInsert.get(i).index()] == null) {
                return true;
            }
        }
        return requiredParts.anyIsMissingIn(row);
    }

    /** The attribute's target, if the insert can look its id up by natural key. Elsewhere the id is fetched when needed. */
    @Nullable
    KeyReference byKey(Attribute attribute, Object entity) {
        if (!(attribute.mapping() instanceof ReferenceMapping reference)
                || reference.target().naturalKey().isEmpty()) {
            return null;
        }
        Slot slot = reference.slots().get(0);
        boolean plain = reference.role() == ReferenceMapping.Role.FOREIGN_KEY
                && reference.byId()
                && slot.insertable()
                && slot.index() >= type.identity().slots().size()
                && sharedColumns.isEmpty()
                && !reference.target().isA(type.root());
        return plain ? KeyReference.of(attribute.get(entity)) : null;
    }

    /** The row that a loaded entity should now have; null if that is the row that it has. */
    @Nullable
    Object @Nullable [] changedRow(Entry entry) {
        Object[] before = entry.row();
        Object[] after = before.clone();
        List<Attribute> attributes = Objects.requireNonNull(entry.loadedAs()).attributes();
        for (int i = 0; i < attributes.size(); i++) {
            Attribute attribute = attributes.get(i);
            if (attribute != type.hierarchy().version()
                    && !DeferredColumns.lacks(entry.entity(), attribute)
                    && !attribute.matches(entry.entity(), before)) {
                attribute.write(entry.entity(), after);
            }
        }
        checkId(entry, after);
        boolean changed = false;
        for (int i = 0; i < after.length; i++) {
            if (Rows.same(before[i], after[i]) || (!type.slots().get(i).updatable() && !type.immutable())) {
                after[i] = before[i];
            } else {
                changed = true;
            }
        }
        return changed ? after : null;
    }

    private void checkId(Entry entry, @Nullable Object[] row) {
        if (!entry.key().equals(Rows.key(row, type.identity().slots()))) {
            throw new PersistenceException(
                    "The id of the " + type.names().row(entry.key())
                            + " has been changed, which a managed entity's never may. Remove the entity, and persist a new one.");
        }
    }

    /** Settles the columns that several slots write, and checks what the database cannot. */
    void complete(@Nullable Object @Nullable [] before, @Nullable Object[] after) {
        for (int i = 0; i < sharedColumns.size(); i++) {
            sharedColumns.get(i).reconcile(before, after);
        }
        for (int i = 0; i < requiredOnlyHere.size(); i++) {
            Slot slot = requiredOnlyHere.get(i);
            if (after[slot.index()] == null && (before == null || before[slot.index()] != null)) {
                throw new PersistenceException("Cannot write " + type + ": the mapping requires a value for the column "
                        + slot + ", and its attribute is null. Set the attribute, or make it optional.");
            }
        }
    }
}
