package io.athanor.internal.flush;

import io.athanor.internal.dialect.SqlSyntax;
import io.athanor.internal.model.CollectionMapping;
import io.athanor.internal.model.ReferenceMapping;
import io.athanor.internal.model.RequiredParts;
import io.athanor.internal.model.Rows;
import io.athanor.internal.model.Slot;
import io.athanor.internal.sql.Delete;
import io.athanor.internal.sql.Identifier;
import io.athanor.internal.sql.Insert;
import io.athanor.internal.sql.Match;
import io.athanor.internal.sql.QualifiedName;
import io.athanor.internal.sql.SqlType;
import io.athanor.internal.sql.Update;
import io.athanor.internal.state.Related;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Set;
import java.util.concurrent.ConcurrentHashMap;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/**
 * The statements of one join table or collection table. A row is known by its owner and its <em>identity</em>: the index
 * where there is one, else the element.
 */
final class CollectionTableWriter {

    private static final Set<SqlType> NOT_COMPARABLE =
            Set.of(SqlType.Scalar.CLOB, SqlType.Scalar.BLOB, SqlType.Scalar.REAL, SqlType.Scalar.UNKNOWN);

    final CollectionMapping mapping;
    final QualifiedName table;
    final RequiredParts requiredParts;
    final List<Slot> identity;

    /** The element's slots that an insert writes. */
    final List<Slot> element;

    /** Those that an update writes. */
    final List<Slot> updatable;

    private final List<Slot> foreignKey;
    private final List<Slot> inserted;

    /** For each inserted slot, its position in the owner's key, or -1. */
    private final int[] ownerParts;

    private final CollectionMapping.@Nullable Partition partition;
    private final List<ReferenceMapping> references = new ArrayList<>();
    private final SqlSyntax syntax;
    private final RowStatement insert;
    private final RowStatement deleteAll;
    private final Map<List<?>, RowStatement> byIdentity = new ConcurrentHashMap<>();

    CollectionTableWriter(CollectionMapping mapping, SqlSyntax syntax) {
        CollectionMapping.Layout layout = mapping.layout();
        CollectionMapping.Table own = Objects.requireNonNull(layout.table());
        this.mapping = mapping;
        this.syntax = syntax;
        this.table = own.name();
        this.requiredParts = RequiredParts.ofElements(mapping);
        this.foreignKey = layout.foreignKey();
        // A column that two composite keys share, such as a tenant's, is written once.
        Set<Identifier> columns = new HashSet<>();
        this.inserted = Stream.concat(foreignKey.stream(), own.slots().stream())
                .filter(slot -> slot.insertable() && columns.add(slot.column()))
                .toList();
        List<Slot> parts = layout.element().slots();
        this.element = parts.stream().filter(inserted::contains).toList();
        this.updatable = parts.stream()
                .filter(slot -> slot.updatable() && !names(foreignKey).contains(slot.column()))
                .toList();
        this.identity = layout.index() == null ? element : layout.index().slots();
        this.ownerParts = inserted.stream().mapToInt(foreignKey::indexOf).toArray();
        this.partition = mapping.partition();
        Insert row = new Insert(table, names(inserted));
        this.insert = new RowStatement(syntax.render(row), types(inserted), row, List.of());
        this.deleteAll = new RowStatement(
                syntax.render(new Delete(table, Match.allEqual(names(foreignKey)))), types(foreignKey));
        Related.forEachMapping(layout.element(), references::add);
        Related.forEachMapping(layout.index(), references::add);
    }

    /** Whether the rows of the collection's table go with their owner. If not, something else looks after them. */
    static boolean ownsRows(CollectionMapping mapping) {
        return mapping.layout().foreignKey().stream().anyMatch(Slot::insertable);
    }

    /** Whether a change to the collection is written. A row that cannot be inserted is not deleted either. */
    static boolean writesChanges(CollectionMapping mapping) {
        return ownsRows(mapping) && mapping.layout().element().slots().stream().anyMatch(Slot::insertable);
    }

    /** Whether a condition can pick a row out. */
    boolean canAddressRows() {
        return identity.stream()
                .allMatch(slot -> slot.type() instanceof SqlType.Scalar && !NOT_COMPARABLE.contains(slot.type()));
    }

    /** Whether another element at the same index may be an update, which nothing has to be ordered against. */
    boolean canUpdateRows() {
        return mapping.layout().index() != null && references.isEmpty();
    }

    /** The row for an entity in a collection that has no index. */
    @Nullable
    Object[] rowOf(Object entity) {
        @Nullable
        Object[] row = new Object
                [Objects.requireNonNull(mapping.layout().table()).slots().size()];
        mapping.layout().element().write(entity, row);
        return row;
    }

    PlainWrite insert(Object ownerKey, @Nullable Object[] row) {
        @Nullable Object[] values = new Object[inserted.size()];
        for (int i = 0; i < values.length; i++) {
            values[i] = ownerParts[i] >= 0 ? Rows.part(ownerKey, ownerParts[i]) : valueOf(inserted.get(i), row);
        }
        List<PlainWrite.Target> targets = new ArrayList<>(1 + references.size());
        targets.add(new PlainWrite.Target(mapping.owner(), mapping.layout().ownerSlots(), ownerKey));
        for (ReferenceMapping reference : references) {
            Object key = Rows.key(row, reference.slots());
            if (key != null) {
                targets.add(new PlainWrite.Target(reference.target(), reference.targetSlots(), key));
            }
        }
        return new PlainWrite(RowWrite.Phase.LINK, insert, values, "add to " + mapping).referringTo(targets);
    }

    private @Nullable Object valueOf(Slot slot, @Nullable Object[] row) {
        return partition != null && partition.slot().equals(slot) ? partition.stored() : row[slot.index()];
    }

    /** Deletes all the owner's rows, whatever partition they are in. */
    PlainWrite deleteAll(Object ownerKey) {
        @Nullable Object[] values = new Object[foreignKey.size()];
        Arrays.setAll(values, i -> Rows.part(ownerKey, i));
        return new PlainWrite(RowWrite.Phase.UNLINK, deleteAll, values, "clear " + mapping).ownedBy(table, ownerKey);
    }

    /** Deletes every row with this one's identity. */
    PlainWrite delete(Object ownerKey, @Nullable Object[] row) {
        return addressed(RowWrite.Phase.UNLINK, List.of(), ownerKey, row);
    }

    PlainWrite update(Object ownerKey, @Nullable Object[] row) {
        return addressed(RowWrite.Phase.RELINK, updatable, ownerKey, row);
    }

    private PlainWrite addressed(RowWrite.Phase phase, List<Slot> set, Object ownerKey, @Nullable Object[] row) {
        List<Slot> compared =
                address().stream().filter(slot -> valueOf(slot, row) != null).toList();
        List<@Nullable Object> values = new ArrayList<>();
        set.forEach(slot -> values.add(row[slot.index()]));
        for (int i = 0; i < foreignKey.size(); i++) {
            values.add(Rows.part(ownerKey, i));
        }
        compared.forEach(slot -> values.add(valueOf(slot, row)));
        RowStatement statement = byIdentity.computeIfAbsent(List.of(set, compared), shape -> render(set, compared));
        return new PlainWrite(
                        phase, statement, values.toArray(), (set.isEmpty() ? "remove from " : "update ") + mapping)
                .ownedBy(table, ownerKey);
    }

    /** With the foreign key, these pick a row out. */
    private List<Slot> address() {
        return partition == null
                ? identity
                : Stream.concat(identity.stream(), Stream.of(partition.slot())).toList();
    }

    private RowStatement render(List<Slot> set, List<Slot> compared) {
        List<Match> where = new ArrayList<>(Match.allEqual(names(foreignKey)));
        address()
                .forEach(slot ->
                        where.add(compared.contains(slot) ? Match.equal(slot.column()) : Match.isNull(slot.column())));
        String sql = set.isEmpty()
                ? syntax.render(new Delete(table, where))
                : syntax.render(new Update(table, names(set), where));
        return new RowStatement(
                sql,
                types(Stream.of(set, foreignKey, compared).flatMap(List::stream).toList()));
    }

    private static List<Identifier> names(List<Slot> slots) {
        return slots.stream().map(Slot::column).toList();
    }

    private static List<SqlType> types(List<Slot> slots) {
        return slots.stream().map(Slot::type).toList();
    }
}
