package io.athanor.internal.flush;

import io.athanor.internal.model.CompositeKey;
import io.athanor.internal.model.Slot;
import io.athanor.internal.state.CollectionSnapshot;
import io.athanor.internal.state.Elements;
import jakarta.persistence.PersistenceException;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collections;
import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Set;
import java.util.function.BooleanSupplier;
import org.jspecify.annotations.Nullable;

/** The writes that take a collection table from one owner's stored rows to its new ones. */
final class CollectionDiff {

    /** The rows of two elements at the same index. */
    private record Replacement(
            @Nullable Object[] old, @Nullable Object[] next) {}

    private final CollectionTableWriter writer;
    private final Object ownerKey;
    private final List<@Nullable Object[]> stored;
    private final List<@Nullable Object[]> next;
    private final List<RowWrite> writes = new ArrayList<>();
    private final LinkEntities links;
    private final boolean partial;
    private boolean missed;

    /** @param hasOtherUniqueKey asked only if several rows would be updated, which could then collide on the way */
    CollectionDiff(
            CollectionChange change,
            CollectionTableWriter writer,
            Object ownerKey,
            BooleanSupplier hasOtherUniqueKey,
            LinkEntities links) {
        this.writer = writer;
        this.links = links;
        this.partial = change.isPartial();
        this.ownerKey = ownerKey;
        this.stored = rowsOf(change.stored());
        this.next = rowsOf(change.next);
        writer.requiredParts.checkElements(() -> Elements.of(change.mapping, change.value), stored, next);
        if (stored.isEmpty() || (next.isEmpty() && !partial)) {
            rewrite(!stored.isEmpty(), writes);
        } else {
            diff(hasOtherUniqueKey);
        }
    }

    List<RowWrite> writes() {
        return writes;
    }

    /**
     * Called once the writes have been sent. A value may not compare in the database as it does in Java: it was rounded
     * when it was stored, or the collation takes another for the same. The counts tell, and the collection is written whole.
     */
    void addRepairs(List<RowWrite> repairs) {
        if (missed) {
            rewrite(true, repairs);
        }
    }

    private List<@Nullable Object[]> rowsOf(CollectionSnapshot snapshot) {
        return CollectionSnapshot.keepsRows(writer.mapping)
                ? snapshot.rows().stream().filter(Objects::nonNull).toList()
                : snapshot.entities().stream().map(writer::rowOf).toList();
    }

    private void rewrite(boolean hasRows, List<RowWrite> into) {
        if (hasRows && partial) {
            throw new PersistenceException(
                    "A row of " + writer.mapping + " cannot be picked out, and the collection cannot be written whole,"
                            + " because only a part of it is loaded. Load it with no condition, and change it then.");
        }
        if (hasRows) {
            into.add(writer.deleteAll(ownerKey));
        }
        next.forEach(row -> insert(row, into));
    }

    private void insert(@Nullable Object[] row, List<RowWrite> into) {
        if (!links.write(writer, ownerKey, row, true)) {
            into.add(writer.insert(ownerKey, row));
        }
    }

    private void diff(BooleanSupplier hasOtherUniqueKey) {
        Map<CompositeKey, List<@Nullable Object[]>> before = byIdentity(stored);
        List<Replacement> replaced = new ArrayList<>();
        byIdentity(next).forEach((identity, rows) -> {
            List<@Nullable Object[]> old = Objects.requireNonNullElse(before.remove(identity), List.of());
            int kept = old.size();
            if (kept > rows.size()) {
                delete(old);
                kept = 0;
            } else if (kept == 1 && differ(old.get(0), rows.get(0))) {
                replaced.add(new Replacement(old.get(0), rows.get(0)));
            }
            rows.subList(kept, rows.size()).forEach(row -> insert(row, writes));
        });
        before.values().forEach(this::delete);
        boolean inPlace = writer.canUpdateRows() && (replaced.size() < 2 || !hasOtherUniqueKey.getAsBoolean());
        boolean edits = writer.updatable.containsAll(writer.element) || areEdits(replaced);
        for (Replacement change : replaced) {
            Object[] row = change.next();
            if (edits && same(change.old(), row, writer.updatable)) {
                continue;
            }
            if (inPlace && edits) {
                writes.add(writer.update(ownerKey, row).onCount(count -> missed |= count != 1));
            } else {
                delete(Collections.singletonList(row));
                insert(row, writes);
            }
        }
        if (!writer.canAddressRows() && writes.stream().anyMatch(write -> write.phase() != RowWrite.Phase.LINK)) {
            writes.clear();
            rewrite(true, writes);
        }
    }

    private boolean differ(@Nullable Object[] old, @Nullable Object[] row) {
        return !same(old, row, writer.element) || !same(old, row, writer.updatable);
    }

    private static boolean same(@Nullable Object[] old, @Nullable Object[] row, List<Slot> slots) {
        return valuesOf(old, slots).equals(valuesOf(row, slots));
    }

    /**
     * Whether the elements were changed where they stand. If any has moved, an update that leaves out the columns which are
     * not updatable would mix it with the element that was there.
     */
    private boolean areEdits(List<Replacement> replaced) {
        Set<CompositeKey> displaced = new HashSet<>();
        replaced.forEach(change -> displaced.add(valuesOf(change.old(), writer.element)));
        return (writer.mapping.shape().isMap() || stored.size() == next.size())
                && replaced.stream()
                        .noneMatch(change -> displaced.contains(valuesOf(change.next(), writer.element))
                                && !same(change.old(), change.next(), writer.element));
    }

    private void delete(List<@Nullable Object[]> rows) {
        if (links.write(writer, ownerKey, rows.get(0), false)) {
            return;
        }
        // A link that is not there has been removed by another transaction, whose other changes must stand.
        boolean link =
                writer.mapping.target() != null && writer.mapping.layout().index() == null;
        writes.add(writer.delete(ownerKey, rows.get(0)).onCount(link ? null : count -> missed |= count != rows.size()));
    }

    private Map<CompositeKey, List<@Nullable Object[]>> byIdentity(List<@Nullable Object[]> rows) {
        Map<CompositeKey, List<@Nullable Object[]>> groups = new LinkedHashMap<>();
        rows.forEach(row -> groups.computeIfAbsent(valuesOf(row, writer.identity), key -> new ArrayList<>(1))
                .add(row));
        return groups;
    }

    static CompositeKey valuesOf(@Nullable Object[] row, List<Slot> slots) {
        @Nullable Object[] values = new Object[slots.size()];
        Arrays.setAll(values, i -> row[slots.get(i).index()]);
        return new CompositeKey(values);
    }
}
