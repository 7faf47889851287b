package io.athanor.internal.query.translate;

import io.athanor.internal.model.EntityType;
import io.athanor.internal.model.Slot;
import io.athanor.internal.sql.SqlType;
import io.athanor.internal.sql.tree.Sql;
import io.athanor.internal.sql.tree.SqlCondition;
import io.athanor.internal.sql.tree.SqlFrom;
import io.athanor.internal.sql.tree.SqlQuery;
import java.util.ArrayList;
import java.util.List;

/** An entity with a table for each concrete class: the union of those, with just the slots that are asked for. */
final class UnitedTables implements EntityRange {
    private final EntityType type;
    private final String alias;
    private final FromItem item;

    /** The class's code is the union's first column, and these follow it. */
    private final List<Slot> slots = new ArrayList<>();

    UnitedTables(EntityType type, Scope scope, SqlFrom.Kind kind) {
        this.type = type;
        this.alias = scope.translation().alias(type.name());
        this.item = new FromItem(scope, kind, alias, this::union);
        item.determinedBy(key());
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
        return List.of();
    }

    @Override
    public Sql column(Slot slot) {
        if (!slots.contains(slot)) {
            slots.add(slot);
        }
        return item.column(SqlFrom.Derived.column(slots.indexOf(slot) + 1), slot.type());
    }

    @Override
    public SqlCondition restriction() {
        return RowFilters.of(this);
    }

    @Override
    public Sql tableCode(boolean join) {
        return item.column(SqlFrom.Derived.column(0), ClassCodes.type(type));
    }

    @Override
    public SqlCondition isA(EntityType subtype) {
        return SqlCondition.oneOf(
                classCode(),
                ClassCodes.concrete(subtype).stream().map(ClassCodes::constant).toList());
    }

    private SqlFrom union() {
        List<SqlQuery> branches = new ArrayList<>();
        for (EntityType concrete : ClassCodes.concrete(type)) {
            Scope scope = new Scope(item.scope().translation());
            JoinedTables range = JoinedTables.of(concrete, scope, SqlFrom.Kind.INNER);
            scope.add(range.item());
            List<Sql> columns = new ArrayList<>(List.of(ClassCodes.constant(concrete)));
            slots.forEach(slot -> columns.add(has(concrete, slot) ? range.column(slot) : absent(slot)));
            branches.add(scope.select(columns, SqlCondition.always()));
        }
        if (branches.isEmpty()) {
            List<Sql> columns = new ArrayList<>(List.of(ClassCodes.constant(type)));
            slots.forEach(slot -> columns.add(absent(slot)));
            branches.add(new SqlQuery.Block(columns, null, SqlCondition.anyOf(List.of())));
        }
        SqlQuery all = branches.size() == 1
                ? branches.get(0)
                : new SqlQuery.Combination(SqlQuery.Combination.Kind.UNION, true, branches, SqlQuery.Window.ALL);
        return new SqlFrom.Derived(all, alias);
    }

    private static boolean has(EntityType type, Slot slot) {
        return slot.index() < type.slots().size() && type.slots().get(slot.index()) == slot;
    }

    /** A null. Where schemas differ in the column's type, it is taken from the column, by a query with no rows. */
    private Sql absent(Slot slot) {
        if (slot.type().isLargeObject() || slot.type() == SqlType.Scalar.UUID) {
            for (EntityType concrete : ClassCodes.concrete(type)) {
                if (has(concrete, slot) && item.scope().translation().clauses().comparesLargeObjects()) {
                    Scope scope = new Scope(item.scope().translation());
                    Sql column = scope.addRoot(JoinedTables.of(concrete, scope, SqlFrom.Kind.INNER))
                            .column(slot);
                    return new Sql.Subquery(scope.select(List.of(column), SqlCondition.anyOf(List.of())), slot.type());
                }
            }
        }
        return new Sql.Constant(null, slot.type());
    }
}
