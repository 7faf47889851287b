package io.athanor.internal.query.translate;

import io.athanor.Loading;
import io.athanor.internal.model.EntityTable;
import io.athanor.internal.model.EntityType;
import io.athanor.internal.model.Slot;
import io.athanor.internal.query.plan.SubtypeChoice;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;

/**
 * Which slots of an entity and of its subclasses one statement selects.
 *
 * @param joined the subclasses all of whose slots are among them
 * @param later how the slots of the others load
 */
record SubtypeSlots(List<Slot> slots, List<EntityType> joined, Map<EntityType, Loading> later) {

    /**
     * Takes the subclasses that were chosen for a join, as far as there is room. Those for which nobody has chosen are
     * taken if there is room for them all, and the hierarchy is not too wide to gain by it.
     */
    static SubtypeSlots choose(EntityType type, SubtypeChoice choice, int spareTables, int spareColumns) {
        if (type.subtypes().isEmpty()) {
            return new SubtypeSlots(type.slots(), List.of(), Map.of());
        }
        List<EntityType> all = type.withDescendants();
        List<EntityType> subtypes = all.subList(1, all.size());
        List<EntityType> taken = new ArrayList<>(List.of(type));
        for (EntityType subtype : subtypes) {
            if (choice.of(subtype) == Loading.JOIN) {
                takeIfRoom(List.of(subtype), taken, spareTables, spareColumns);
            }
        }
        List<EntityType> undecided =
                subtypes.stream().filter(subtype -> choice.of(subtype) == null).toList();
        takeIfRoom(undecided, taken, Math.min(spareTables, JoinedTables.MAX_SUBCLASS_TABLES), spareColumns);

        Set<Slot> slots = slotsOf(taken);
        List<EntityType> joined = new ArrayList<>();
        Map<EntityType, Loading> later = new HashMap<>();
        for (EntityType subtype : subtypes) {
            if (taken.contains(subtype)) {
                joined.add(subtype);
            } else if (!slots.containsAll(subtype.slots())) {
                later.put(subtype, choice.of(subtype) == Loading.LAZY ? Loading.LAZY : Loading.BATCH);
            }
        }
        return new SubtypeSlots(List.copyOf(slots), joined, later);
    }

    private static void takeIfRoom(List<EntityType> more, List<EntityType> taken, int spareTables, int spareColumns) {
        List<EntityType> all = new ArrayList<>(taken);
        all.addAll(more);
        // A table for each class makes a union, which is one table to the query around it.
        long tables = all.get(0).hierarchy().tablePerClass()
                ? 0
                : all.stream()
                                .flatMap(type -> type.tables().stream())
                                .map(EntityTable::name)
                                .distinct()
                                .count()
                        - 1;
        if (tables <= spareTables && slotsOf(all).size() <= spareColumns) {
            taken.addAll(more);
        }
    }

    private static Set<Slot> slotsOf(List<EntityType> types) {
        Set<Slot> slots = new LinkedHashSet<>();
        types.forEach(type -> slots.addAll(type.slots()));
        return slots;
    }

    boolean hasLargeObject() {
        return slots.stream().anyMatch(slot -> slot.type().isLargeObject());
    }
}
