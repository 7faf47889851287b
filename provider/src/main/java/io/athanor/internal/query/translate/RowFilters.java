package io.athanor.internal.query.translate;

import io.athanor.internal.model.CollectionMapping;
import io.athanor.internal.model.EntityType;
import io.athanor.internal.model.ReferenceMapping;
import io.athanor.internal.model.Slot;
import io.athanor.internal.query.tree.Condition;
import io.athanor.internal.sql.tree.Sql;
import io.athanor.internal.sql.tree.SqlCondition;
import java.util.ArrayList;
import java.util.List;
import java.util.Set;
import org.jspecify.annotations.Nullable;

/** The conditions that {@code @Where} and {@code @Partition} put on every use of an entity or a relationship. */
final class RowFilters {
    private RowFilters() {}

    static SqlCondition of(EntityRange range) {
        EntityType type = range.type();
        if (!type.isFiltered()) {
            return SqlCondition.always();
        }
        Scope scope = range.item().scope();
        List<SqlCondition> tests = new ArrayList<>();
        type.constants().forEach((slot, stored) -> tests.add(holds(range, slot, stored)));
        tests.add(declared(
                type.root(), scope.translation().filters().of(type.root()), new Place.Entity(range), range, scope));
        return SqlCondition.allOf(tests);
    }

    static SqlCondition of(ReferenceMapping reference, EntityRange target) {
        Scope scope = target.item().scope();
        return reference.relationship().condition() == null
                ? SqlCondition.always()
                : declared(
                        reference,
                        scope.translation().filters().of(reference),
                        new Place.Entity(target),
                        target,
                        scope);
    }

    /** The row is the collection row. */
    static SqlCondition of(CollectionMapping collection, Place element, Row row) {
        CollectionMapping.Partition partition = collection.partition();
        SqlCondition part =
                partition == null ? SqlCondition.always() : holds(row, partition.slot(), partition.stored());
        Scope scope = row.item().scope();
        return collection.relationship().condition() == null
                ? part
                : part.and(declared(collection, scope.translation().filters().of(collection), element, row, scope));
    }

    /** Whether a foreign key that is not null is enough to know that the reference has a target. */
    static boolean alwaysFindsTarget(ReferenceMapping reference) {
        return reference.role() != ReferenceMapping.Role.SHARED_KEY
                && reference.relationship().condition() == null
                && !reference.target().isFiltered();
    }

    private static SqlCondition holds(Row row, Slot slot, Object stored) {
        return SqlCondition.equal(List.of(row.column(slot)), List.of(new Sql.Constant(stored, slot.type())));
    }

    /** A condition that reaches its own entity or relationship does not apply to itself there, or it would never end. */
    private static SqlCondition declared(
            Object owner, @Nullable Condition condition, Place subject, Row row, Scope scope) {
        Set<Object> applying = scope.translation().filtersBeingApplied();
        if (condition == null || !applying.add(owner)) {
            return SqlCondition.always();
        }
        SqlCondition translated = on(condition, subject, row, scope);
        applying.remove(owner);
        return translated;
    }

    /** Translates a condition whose source 0 is an entity or an element. */
    static SqlCondition on(Condition condition, Place subject, Row row, Scope scope) {
        return scope.translation()
                .watching(null, () -> scope.withSubject(subject, row, () -> Conditions.translate(condition, scope)));
    }
}
