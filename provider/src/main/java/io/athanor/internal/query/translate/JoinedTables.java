package io.athanor.internal.query.translate;

import io.athanor.internal.model.Discriminator;
import io.athanor.internal.model.EntityTable;
import io.athanor.internal.model.EntityType;
import io.athanor.internal.model.Slot;
import io.athanor.internal.query.plan.ClassShape;
import io.athanor.internal.sql.Identifier;
import io.athanor.internal.sql.QualifiedName;
import io.athanor.internal.sql.SqlType;
import io.athanor.internal.sql.tree.Sql;
import io.athanor.internal.sql.tree.SqlCondition;
import io.athanor.internal.sql.tree.SqlFrom;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import org.jspecify.annotations.Nullable;

/**
 * An entity whose row is spread over tables with the same key. One of them leads; the others are joined when a slot of
 * theirs is first asked for.
 */
final class JoinedTables implements EntityRange {
    /** Beyond this many tables of subclasses, planning their joins costs more than it saves. */
    static final int MAX_SUBCLASS_TABLES = 30;

    /** A table, apart from the slots that one class or another has in it. */
    private record Part(QualifiedName name, List<Identifier> keyColumns) {
        Part(EntityTable table) {
            this(table.name(), table.keyColumns());
        }

        /** Written out because a record's own take milliseconds to link, which the first query would wait for. */
        @Override
        public boolean equals(@Nullable Object other) {
            return other instanceof Part that && name.equals(that.name) && keyColumns.equals(that.keyColumns);
        }

        @Override
        public int hashCode() {
            return name.hashCode();
        }
    }

    private final EntityType type;
    private final Part leading;
    private final FromItem item;
    private final Map<Part, FromItem> joined = new LinkedHashMap<>();
    private final Map<Slot, Part> parts = new LinkedHashMap<>();
    private boolean knowsSubclassSlots;

    private JoinedTables(EntityType type, EntityTable leading, FromItem item) {
        this.type = type;
        this.leading = new Part(leading);
        this.item = item;
        joined.put(this.leading, item);
        learnSlots(type);
        item.determinedBy(keyIn(this.leading, item));
    }

    static JoinedTables of(EntityType type, Scope scope, SqlFrom.Kind kind) {
        EntityTable table = ownTable(type);
        if (type.isView()) {
            scope.translation().readAnyTable();
        }
        return new JoinedTables(type, table, FromItem.of(scope, kind, table));
    }

    /** Led by the table that an update or a delete writes. That statement is of no use if anything is joined. */
    static JoinedTables written(EntityTable table, EntityType type, Scope scope) {
        scope.translation().tables().add(table.name());
        return new JoinedTables(type, table, new FromItem(scope, SqlFrom.Kind.INNER, null, () -> {
            throw new IllegalStateException("The target of an update or a delete is in no from clause");
        }));
    }

    /** Of the tables in which each instance has a row, the one with the fewest rows of other classes. */
    static EntityTable ownTable(EntityType type) {
        EntityTable own = type.tables().get(0);
        for (EntityTable table : type.tables()) {
            own = table.optional() ? own : table;
        }
        return own;
    }

    @Override
    public EntityType type() {
        return type;
    }

    @Override
    public FromItem item() {
        return item;
    }

    @Override
    public List<FromItem> tables() {
        return List.copyOf(joined.values());
    }

    @Override
    public Sql column(Slot slot) {
        List<Slot> id = type.identity().slots();
        if (slot.index() < id.size() && id.get(slot.index()) == slot) {
            return item.column(leading.keyColumns().get(slot.index()), slot.type());
        }
        if (!parts.containsKey(slot) && !knowsSubclassSlots) {
            knowsSubclassSlots = true;
            type.withDescendants().forEach(this::learnSlots);
        }
        Part part = parts.get(slot);
        if (part == null) {
            return new Sql.Constant(null, slot.type());
        }
        FromItem table = join(part);
        Sql value = table.value(slot, name -> named(name, part));
        // A formula may have a value even for the nulls that stand for a missing row.
        return slot.formula() != null && table.isNullable()
                ? Sql.Case.when(
                        SqlCondition.notNull(
                                table.column(part.keyColumns().get(0), id.get(0).type())),
                        value)
                : value;
    }

    /** The column that a formula in one of the tables names: that table's own, or else one of the entity's. */
    private @Nullable Sql named(Identifier name, Part home) {
        for (Slot slot : type.identity().slots()) {
            if (isSameName(home.keyColumns().get(slot.index()), name) || isSameName(slot.column(), name)) {
                return column(slot);
            }
        }
        Slot found = null;
        for (Map.Entry<Slot, Part> each : parts.entrySet()) {
            Slot slot = each.getKey();
            if (slot.formula() == null
                    && isSameName(slot.column(), name)
                    && (found == null || each.getValue().equals(home))) {
                found = slot;
            }
        }
        return found == null
                ? null
                : join(Objects.requireNonNull(parts.get(found))).column(found.column(), found.type());
    }

    private static boolean isSameName(Identifier column, Identifier name) {
        return column.text().equalsIgnoreCase(name.text());
    }

    private void learnSlots(EntityType member) {
        for (EntityTable table : member.tables()) {
            Part part = new Part(table);
            for (Slot slot : table.slots()) {
                parts.putIfAbsent(slot, part);
            }
        }
    }

    /** Joins the table that tells whether an entity is of a subclass. */
    void include(EntityType subtype) {
        if (type.hierarchy().discriminator() == null) {
            include(ownTable(subtype));
        }
    }

    void include(EntityTable table) {
        join(new Part(table));
    }

    private FromItem join(Part part) {
        FromItem table = joined.get(part);
        if (table == null) {
            boolean always = type.tables().stream().anyMatch(own -> !own.optional() && new Part(own).equals(part));
            table = FromItem.of(item.scope(), always ? SqlFrom.Kind.INNER : SqlFrom.Kind.LEFT, part.name());
            List<Sql> key = keyIn(leading, item);
            table.determinedBy(key);
            item.follow(table, SqlCondition.equal(keyIn(part, table), key));
            joined.put(part, table);
        }
        return table;
    }

    /** These columns are for the condition of a join, and so are not noted as used. */
    private List<Sql> keyIn(Part part, FromItem table) {
        List<Sql> key = new ArrayList<>();
        for (Slot slot : type.identity().slots()) {
            key.add(new Sql.Column(table.alias(), part.keyColumns().get(slot.index()), slot.type()));
        }
        return key;
    }

    @Override
    public SqlCondition restriction() {
        return (sharesLeadingTable() ? Discriminators.isA(this, type) : SqlCondition.always()).and(RowFilters.of(this));
    }

    private boolean sharesLeadingTable() {
        return type.supertype() != null
                && type.root().withDescendants().stream()
                        .filter(other -> !other.isA(type))
                        .anyMatch(other -> other.tables().stream().anyMatch(table -> new Part(table).equals(leading)));
    }

    @Override
    public Sql classCode() {
        Discriminator stored = ClassCodes.stored(type);
        return stored != null ? column(stored.slot()) : codeAmong(type.withDescendants(), true);
    }

    @Override
    public Sql tableCode(boolean join) {
        return codeAmong(
                type.withDescendants().stream()
                        .filter(each -> ClassShape.topmost(each.supertype()) == null)
                        .toList(),
                join);
    }

    /** The classes start with the range's own, and each comes before its subclasses. */
    private Sql codeAmong(List<EntityType> classes, boolean join) {
        List<Sql.Case.When> branches = new ArrayList<>();
        for (int i = classes.size() - 1; i > 0; i--) {
            branches.add(new Sql.Case.When(isOf(classes.get(i), join), ClassCodes.constant(classes.get(i))));
        }
        branches.add(new Sql.Case.When(SqlCondition.notNull(key().get(0)), ClassCodes.constant(type)));
        return new Sql.Case(branches, null, ClassCodes.type(type));
    }

    @Override
    public SqlCondition isA(EntityType subtype) {
        if (type.isA(subtype)) {
            return SqlCondition.notNull(key().get(0));
        }
        if (!subtype.isA(type)) {
            return SqlCondition.anyOf(List.of());
        }
        return isOf(subtype, true);
    }

    private SqlCondition isOf(EntityType subtype, boolean join) {
        SqlCondition byLevels = Discriminators.isA(this, subtype);
        return type.root().discriminator() != null
                ? byLevels
                : hasRowOf(subtype, join).and(byLevels);
    }

    private SqlCondition hasRowOf(EntityType subtype, boolean join) {
        Part part = new Part(ownTable(subtype));
        boolean narrow = type.withDescendants().size() <= MAX_SUBCLASS_TABLES;
        if (joined.containsKey(part)
                || (narrow ? join : item.scope().translation().clauses().prefersJoins())) {
            SqlType keyType = type.identity().slots().get(0).type();
            return SqlCondition.notNull(join(part).column(part.keyColumns().get(0), keyType));
        }
        Scope subquery = item.scope().subquery();
        FromItem table = FromItem.of(subquery, SqlFrom.Kind.INNER, part.name());
        subquery.add(table);
        SqlCondition sameKey = SqlCondition.equal(keyIn(part, table), key());
        return new SqlCondition.Exists(subquery.select(List.of(Sql.Constant.of(1)), sameKey));
    }
}
