package io.athanor.internal.query.translate;

import io.athanor.Loading;
import io.athanor.internal.model.AnyMapping;
import io.athanor.internal.model.Attribute;
import io.athanor.internal.model.AttributeOwner;
import io.athanor.internal.model.BasicMapping;
import io.athanor.internal.model.CollectionMapping;
import io.athanor.internal.model.EmbeddedMapping;
import io.athanor.internal.model.EntityType;
import io.athanor.internal.model.Mapping;
import io.athanor.internal.model.ReferenceMapping;
import io.athanor.internal.model.Relationship;
import io.athanor.internal.model.Slot;
import io.athanor.internal.model.ValueMapping;
import io.athanor.internal.query.plan.ClassShape;
import io.athanor.internal.query.plan.CollectionShape;
import io.athanor.internal.query.plan.EntityShape;
import io.athanor.internal.query.plan.FetchPlan;
import io.athanor.internal.query.plan.RowShape;
import io.athanor.internal.query.plan.Selection;
import io.athanor.internal.query.plan.SubtypeChoice;
import io.athanor.internal.sql.tree.Sql;
import io.athanor.internal.sql.tree.SqlCondition;
import io.athanor.internal.sql.tree.SqlQuery;
import java.util.ArrayList;
import java.util.Collection;
import java.util.HashMap;
import java.util.HashSet;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.function.UnaryOperator;
import org.jspecify.annotations.Nullable;

/** Selects entities, and joins to them what is to be read from the same rows. */
final class EntityShapes {
    /** How many relationships one statement joins of its own accord, and how far from the first entity. */
    private static final int MAX_EAGER_JOINS = 8;

    private static final int MAX_EAGER_DEPTH = 3;

    /** Room that is left for what the rest of the query may yet need. */
    private static final int RESERVE = 8;

    /** Which relationships are joined. */
    enum Joining {
        NONE,
        /** Those that the query fetches, or whose mapping asks for a join. */
        REQUESTED,
        /** Those, and the eager to-ones. */
        EAGER
    }

    private final Scope scope;
    private final SelectList list;
    private final SubtypeChoice choice;
    private final Joining joining;
    private final boolean compared;
    private final List<SqlQuery.Sort> elementOrder = new ArrayList<>();
    private final List<Mapping> trail = new ArrayList<>();
    private int eagerJoins;
    private boolean mayJoinCollection;
    private boolean joinedCollection;
    private boolean leftOut;

    /** @param compared whether the database compares the selected columns, to group rows or to drop repeats */
    EntityShapes(Scope scope, SelectList list, SubtypeChoice choice, Joining joining, boolean compared) {
        this.scope = scope;
        this.list = list;
        this.choice = choice;
        this.joining = joining;
        this.compared = compared;
    }

    /** For a statement that selects {@linkplain #partial parts} of entities only. */
    static EntityShapes bare(Scope scope, SelectList list) {
        return new EntityShapes(scope, list, SubtypeChoice.MAPPED, Joining.NONE, false);
    }

    /** One that selects in the same way from another scope. */
    EntityShapes in(Scope other) {
        return new EntityShapes(other, list, choice, joining, compared);
    }

    /** Lets the next entity that is selected have one of its collections joined. */
    void allowCollection() {
        mayJoinCollection = true;
    }

    boolean joinedCollection() {
        return joinedCollection;
    }

    /** The order that the elements of the joined collection must come in. */
    List<SqlQuery.Sort> elementOrder() {
        return elementOrder;
    }

    /** Selects an entity. What is wanted and cannot be joined is left to the selection's fetches. */
    Selection select(EntityRange range, FetchPlan wanted) {
        leftOut = false;
        EntityShape shape = entity(range, wanted, List.of());
        return new Selection(shape, leftOut ? wanted : FetchPlan.NONE);
    }

    /** Selects an entity's id and class, and some more slots. */
    EntityShape partial(EntityRange range, Collection<Slot> more) {
        EntityType type = range.type();
        Set<Slot> slots = new LinkedHashSet<>(type.identity().slots());
        Slot discriminator = type.hierarchy().discriminator();
        if (discriminator != null) {
            slots.add(discriminator);
        }
        slots.addAll(more);
        RowShape row = list.add(range, List.copyOf(slots));
        return new EntityShape(type, row, picker(range), Map.of(), List.of(), List.of());
    }

    private @Nullable ClassShape picker(EntityRange range) {
        if (range.type().subtypes().isEmpty()) {
            return null;
        }
        return ClassShape.of(
                range.type(),
                slot -> list.add(range.column(slot)),
                () -> ClassCodes.picker(list.add(range.tableCode(compared)), range.type()));
    }

    /** @param toOwner slots of the entity that refer to the one it was reached from, which is known already */
    private EntityShape entity(EntityRange range, FetchPlan wanted, List<Slot> toOwner) {
        SubtypeSlots slots = SubtypeSlots.choose(range.type(), choice, spareTables(), spareColumns());
        // In a union, not even a null for a large object has one type in all schemas.
        boolean comparable = scope.translation().clauses().comparesLargeObjects() && !list.isOperand();
        if (compared && !comparable && slots.hasLargeObject()) {
            leftOut |= !wanted.steps().isEmpty();
            return partial(range, List.of());
        }
        RowShape row = list.add(range, withDeferred(slots.slots(), wanted));
        if (range instanceof JoinedTables tables) {
            slots.joined().forEach(tables::include);
        }
        EntityShape shape =
                new EntityShape(range.type(), row, picker(range), slots.later(), new ArrayList<>(), new ArrayList<>());
        join(range.type(), range, wanted, toOwner, shape);
        return shape;
    }

    /** Leaves out the slots that load on first touch, unless something of their group is wanted now. */
    private static List<Slot> withDeferred(List<Slot> slots, FetchPlan wanted) {
        Set<@Nullable String> groups = new HashSet<>();
        for (FetchPlan.Step step : wanted.steps()) {
            if (step.attribute().mapping() instanceof BasicMapping basic) {
                groups.add(basic.slot().deferredGroup());
            }
        }
        return slots.stream()
                .filter(slot -> slot.deferredGroup() == null || groups.contains(slot.deferredGroup()))
                .toList();
    }

    private void join(
            AttributeOwner owner, EntityRange range, FetchPlan wanted, List<Slot> toOwner, EntityShape shape) {
        Map<Attribute, FetchPlan.Step> steps = new HashMap<>();
        for (FetchPlan.Step step : wanted.steps()) {
            steps.put(step.attribute(), step);
        }
        for (Attribute attribute : owner.attributes()) {
            FetchPlan.Step step = steps.remove(attribute);
            FetchPlan next = step == null ? FetchPlan.NONE : step.next();
            Mapping mapping = attribute.mapping();
            if (mapping instanceof EmbeddedMapping embedded) {
                join(embedded, range, next, toOwner, shape);
            } else if (mapping instanceof AnyMapping || mapping instanceof BasicMapping) {
                // A deferred value is selected, but an entity that the session has already is not filled in again.
                leftOut |= step != null;
            } else {
                boolean joined = (step != null || joinsByItself(mapping, toOwner))
                        && join(new Place.Link(range, mapping, false), next, shape);
                leftOut |= step != null && !(joined && step.keys().steps().isEmpty());
                eagerJoins += joined && step == null ? 1 : 0;
            }
        }
        // What remains are attributes of subclasses.
        leftOut |= !steps.isEmpty();
    }

    private boolean joinsByItself(Mapping mapping, List<Slot> toOwner) {
        if (trail.contains(mapping) || trail.size() >= MAX_EAGER_DEPTH || eagerJoins >= MAX_EAGER_JOINS) {
            return false;
        }
        if (mapping instanceof ReferenceMapping reference && reference.slots().equals(toOwner)) {
            return false;
        }
        Relationship relationship = mapping instanceof ReferenceMapping reference
                ? reference.relationship()
                : ((CollectionMapping) mapping).relationship();
        // Without its target's id, a to-one cannot be a lazy reference.
        boolean needed = relationship.eager()
                || !(mapping instanceof ReferenceMapping reference
                        && reference.byId()
                        && reference.role() != ReferenceMapping.Role.SHARED_KEY);
        return relationship.loading() == Loading.JOIN
                || (joining == Joining.EAGER
                        && needed
                        && relationship.loading() != Loading.NEVER
                        && !Joins.isPlural(mapping));
    }

    private boolean join(Place.Link link, FetchPlan wanted, EntityShape owner) {
        Mapping mapping = link.mapping();
        Joins.Joined rows = scope.wholeCollections().get(link);
        if (rows == null && !canJoin(link)) {
            return false;
        }
        trail.add(mapping);
        if (mapping instanceof ReferenceMapping) {
            owner.joinedReferences().add(entity(Paths.range(link, scope, false), wanted, List.of()));
        } else {
            CollectionMapping collection = (CollectionMapping) mapping;
            if (rows == null
                    && !Joins.isPlural(collection)
                    && collection.layout().table() == null) {
                EntityRange target = Paths.range(link, scope, false);
                rows = new Joins.Joined(
                        target.item(), new Place.Entity(target), target, SqlCondition.always(), SqlCondition.always());
            }
            if (Joins.isPlural(collection)) {
                mayJoinCollection = false;
                joinedCollection = true;
            }
            owner.joinedCollections()
                    .add(collection(
                            collection, rows != null ? rows : Joins.addCollection(link, scope), wanted, key -> key));
        }
        trail.remove(trail.size() - 1);
        return true;
    }

    private boolean canJoin(Place.Link link) {
        if (joining == Joining.NONE || (Joins.isPlural(link.mapping()) && !(mayJoinCollection && trail.isEmpty()))) {
            return false;
        }
        if (link.mapping() instanceof CollectionMapping collection && collection.target() == null) {
            return spareTables() > 0;
        }
        EntityType target = Paths.entityOf(link);
        return target.tables().size() < spareTables() && target.slots().size() < spareColumns();
    }

    /** Selects the rows of a collection, and notes their {@linkplain #elementOrder order}. The foreign key is selected as a function gives it. */
    CollectionShape collection(
            CollectionMapping collection, Joins.Joined rows, FetchPlan wanted, UnaryOperator<Sql> foreignKey) {
        CollectionMapping.Layout layout = collection.layout();
        Set<Slot> slots = new LinkedHashSet<>(layout.foreignKey());
        ValueMapping index = layout.index();
        slots.addAll(index == null ? List.of() : index.slots());
        slots.addAll(layout.element().slots());
        CollectionMapping.Partition partition = collection.partition();
        slots.addAll(partition == null ? List.of() : List.of(partition.slot()));
        List<Sql> values = rows.row().columns(List.copyOf(slots));
        values.subList(0, layout.foreignKey().size()).replaceAll(foreignKey);
        RowShape row = list.add(List.copyOf(slots), values);
        List<EntityShape> entities = new ArrayList<>();
        if (collection.target() != null) {
            List<Slot> toOwner = layout.table() == null ? layout.foreignKey() : List.of();
            entities.add(entity(Paths.range(rows.place(), scope, false), wanted, toOwner));
        } else {
            leftOut |= !wanted.steps().isEmpty();
        }
        for (CollectionMapping.Order order : layout.orderBy()) {
            Place place = rows.place();
            for (Attribute step : order.path().steps()) {
                place = Place.of(Paths.rowWith(step.mapping(), place, scope, false), step.mapping(), false);
            }
            for (Sql value : Paths.values(place, scope)) {
                elementOrder.add(new SqlQuery.Sort(value, order.descending(), order.nulls()));
            }
        }
        return new CollectionShape(collection, row, entities);
    }

    private int spareTables() {
        return scope.translation().clauses().maxTables() - scope.tableCount() - RESERVE;
    }

    private int spareColumns() {
        return scope.translation().clauses().maxColumns() - list.columns().size() - RESERVE;
    }
}
