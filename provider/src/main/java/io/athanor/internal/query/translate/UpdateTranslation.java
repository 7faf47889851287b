package io.athanor.internal.query.translate;

import io.athanor.internal.dialect.SqlSyntax;
import io.athanor.internal.model.EntityTable;
import io.athanor.internal.model.EntityType;
import io.athanor.internal.model.Lookup;
import io.athanor.internal.model.ReferenceMapping;
import io.athanor.internal.model.Slot;
import io.athanor.internal.model.ValueMapping;
import io.athanor.internal.query.plan.EntityShape;
import io.athanor.internal.query.plan.LockPlan;
import io.athanor.internal.query.plan.Mutation;
import io.athanor.internal.query.plan.RowByRowUpdate;
import io.athanor.internal.query.plan.RowShape;
import io.athanor.internal.query.plan.SelectPlan;
import io.athanor.internal.query.tree.Expression;
import io.athanor.internal.query.tree.Path;
import io.athanor.internal.query.tree.QueryType;
import io.athanor.internal.query.tree.Statement;
import io.athanor.internal.sql.Delete;
import io.athanor.internal.sql.Identifier;
import io.athanor.internal.sql.Insert;
import io.athanor.internal.sql.KeyLookup;
import io.athanor.internal.sql.Match;
import io.athanor.internal.sql.QualifiedName;
import io.athanor.internal.sql.Update;
import io.athanor.internal.sql.Upsert;
import io.athanor.internal.sql.tree.RowLock;
import io.athanor.internal.sql.tree.Sql;
import io.athanor.internal.sql.tree.SqlCondition;
import io.athanor.internal.sql.tree.SqlFrom;
import io.athanor.internal.sql.tree.SqlQuery;
import io.athanor.internal.sql.tree.SqlStatement;
import jakarta.persistence.PersistenceException;
import java.util.ArrayList;
import java.util.Collections;
import java.util.HashMap;
import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** Compiles a bulk update: to one statement if it writes one table from that table's own values, else row by row. */
final class UpdateTranslation {
    private static final RowLock WRITE_LOCK = new RowLock(true, RowLock.DEFAULT_WAIT, false);

    /** The part of an update that one table takes. */
    private record Written(EntityTable table, List<Slot> slots, Set<EntityType> classes) {}

    private final BulkTarget target;
    private final List<Statement.Assignment> assignments;
    private final SqlSyntax syntax;

    private UpdateTranslation(BulkTarget target, List<Statement.Assignment> assignments) {
        this.target = target;
        this.assignments = assignments;
        this.syntax = target.translation().syntax();
    }

    static Mutation plan(BulkTarget target, List<Statement.Assignment> assignments) {
        UpdateTranslation update = new UpdateTranslation(target, assignments);
        boolean interns = false;
        for (Statement.Assignment assignment : assignments) {
            if (slotsOf(assignment).stream().anyMatch(slot -> slot.formula() != null)) {
                throw new PersistenceException(assignment.target().attribute()
                        + " is a @Formula, so it cannot be set. Set what it is computed from.");
            }
            interns |= slotsOf(assignment).stream().anyMatch(slot -> slot.lookup() != null);
        }
        List<Written> tables = update.tables();
        tables.forEach(
                written -> target.translation().tables().add(written.table().name()));
        boolean single = tables.size() == 1
                && !tables.get(0).table().optional()
                && !target.type().tables().isEmpty();
        Mutation direct = single && !interns ? update.statement(tables.get(0).table()) : null;
        return direct != null ? direct : update.rowByRow(tables);
    }

    private static List<Slot> slotsOf(Statement.Assignment assignment) {
        return ((ValueMapping) assignment.target().attribute().mapping()).slots();
    }

    private List<Written> tables() {
        List<Slot> assigned =
                assignments.stream().flatMap(each -> slotsOf(each).stream()).toList();
        List<Slot> id = target.type().identity().slots();
        Map<QualifiedName, Written> tables = new LinkedHashMap<>();
        for (EntityType type : target.type().withDescendants()) {
            for (EntityTable table : type.tables()) {
                boolean first = table.equals(type.tables().get(0));
                List<Slot> slots = assigned.stream()
                        .filter(slot -> table.slots().contains(slot) || (first && id.contains(slot)))
                        .toList();
                if (!slots.isEmpty()) {
                    tables.computeIfAbsent(table.name(), name -> new Written(table, slots, new HashSet<>()))
                            .classes()
                            .add(type);
                }
            }
        }
        return List.copyOf(tables.values());
    }

    /** Null if the values need another table, or a column that the database would have overwritten by then. */
    private @Nullable Mutation statement(EntityTable table) {
        Translation translation = target.translation();
        Scope scope = new Scope(translation);
        EntityRange range = JoinedTables.written(table, target.type(), scope);
        scope.declare(target.root().id(), new Place.Entity(range), null);
        List<SqlStatement.Assignment> columns = new ArrayList<>();
        Set<Sql> overwritten = new HashSet<>();
        for (Statement.Assignment assignment : assignments) {
            Set<Sql.Column> inputs = new HashSet<>();
            List<Sql> values = translation.watching(inputs, () -> values(assignment, scope));
            if (!translation.clauses().assignsSimultaneously() && !Collections.disjoint(inputs, overwritten)) {
                return null;
            }
            List<Sql> written = range.columns(slotsOf(assignment));
            for (int i = 0; i < written.size(); i++) {
                columns.add(new SqlStatement.Assignment((Sql.Column) written.get(i), values.get(i)));
            }
            overwritten.addAll(written);
        }
        if (range.item().hasFollowers()) {
            return null;
        }
        BulkTarget.Bound direct = target.asWritten(table);
        SqlCondition where = direct != null
                ? direct.scope().where(direct.condition())
                : target.contains(range.key(), target.type().identity().slots());
        return new Mutation.Statements(
                List.of(), syntax.template(new SqlStatement.Change(table.name(), columns, where)));
    }

    /** One for each slot that is assigned. */
    private static List<Sql> values(Statement.Assignment assignment, Scope scope) {
        Expression value = assignment.value();
        if (assignment.target().attribute().mapping() instanceof ReferenceMapping reference && !reference.byId()) {
            if (value instanceof Expression.Parameter parameter) {
                return List.copyOf(
                        Arguments.keyOfEntity(parameter.index(), reference.target(), reference.targetSlots()));
            }
            if (value instanceof Path path) {
                return Paths.slotsOf(Paths.place(path, scope), reference.targetSlots(), scope);
            }
            if (value instanceof Expression.Literal) {
                return nulls(reference.slots());
            }
            return otherKey(reference, Values.of(value, scope), scope);
        }
        List<Sql> nulls = nulls(slotsOf(assignment));
        QueryType type = assignment.target().type();
        List<Sql> values = Values.like(
                nulls, type instanceof QueryType.Any ? Values.operands(value, type, scope) : Values.of(value, scope));
        return values.size() == 1 ? List.of(Conditions.inStepWith(values.get(0), nulls.get(0))) : values;
    }

    /** Looks up the key that a reference holds, for the entity with some id. */
    private static List<Sql> otherKey(ReferenceMapping reference, List<Sql> id, Scope scope) {
        List<Sql> key = new ArrayList<>();
        for (Slot slot : reference.targetSlots()) {
            Scope lookup = scope.subquery();
            EntityRange range = lookup.addRoot(EntityRange.over(reference.target(), lookup, SqlFrom.Kind.INNER));
            List<Sql> column = List.of(range.column(slot));
            key.add(new Sql.Subquery(lookup.select(column, SqlCondition.equal(range.key(), id)), slot.type()));
        }
        return key;
    }

    private static List<Sql> nulls(List<Slot> slots) {
        return slots.stream()
                .<Sql>map(slot -> new Sql.Constant(null, slot.type()))
                .toList();
    }

    private Mutation rowByRow(List<Written> tables) {
        BulkTarget.Bound query = target.asQuery();
        Scope scope = query.scope();
        SelectList list = new SelectList(true);
        EntityShape entity = EntityShapes.bare(scope, list).partial(query.range(), List.of());
        Map<Slot, Integer> columns = new HashMap<>();
        for (Statement.Assignment assignment : assignments) {
            List<Slot> slots = slotsOf(assignment);
            List<Sql> values = values(assignment, scope);
            for (int i = 0; i < slots.size(); i++) {
                columns.put(slots.get(i), list.add(values.get(i)));
            }
        }
        Locks.prepare(query.range());
        SqlQuery.Block select = scope.select(list.columns(), query.condition());
        LockPlan locks = Locks.plan(WRITE_LOCK, select, false, Map.of(query.range(), entity), scope);
        SelectPlan values = target.translation().step(select, locks);
        return new RowByRowUpdate(
                values,
                entity,
                tables.stream().map(table -> writes(table, columns)).toList());
    }

    private RowByRowUpdate.Table writes(Written written, Map<Slot, Integer> positions) {
        EntityTable table = written.table();
        List<Identifier> columns = written.slots().stream().map(Slot::column).toList();
        List<Match> byId = Match.allEqual(table.keyColumns());
        List<Identifier> withId =
                Stream.concat(columns.stream(), table.keyColumns().stream()).toList();
        boolean whole = table.optional()
                && target.type().withDescendants().stream()
                        .flatMap(type -> type.tables().stream())
                        .allMatch(each -> !each.name().equals(table.name())
                                || written.slots().containsAll(each.slots()));
        Map<Identifier, KeyLookup> lookups = new HashMap<>();
        Map<Slot, Upsert.Text> interning = new HashMap<>();
        for (Slot slot : written.slots()) {
            Lookup lookup = slot.lookup();
            if (lookup != null) {
                List<Identifier> value = List.of(lookup.valueColumn());
                lookups.put(slot.column(), new KeyLookup(lookup.table(), lookup.idColumn(), value));
                interning.put(
                        slot, syntax.render(new Upsert(new Insert(lookup.table(), value), value, List.of(), null)));
            }
        }
        return new RowByRowUpdate.Table(
                written.classes(),
                new RowShape(
                        written.slots(),
                        written.slots().stream().mapToInt(positions::get).toArray()),
                interning,
                syntax.render(new Update(table.name(), columns, byId, lookups, Set.of())),
                table.optional() ? syntax.render(new Insert(table.name(), withId, null, lookups)) : null,
                whole ? syntax.render(new Delete(table.name(), byId)) : null);
    }
}
