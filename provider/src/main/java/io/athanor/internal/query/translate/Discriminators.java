package io.athanor.internal.query.translate;

import io.athanor.internal.model.Discriminator;
import io.athanor.internal.model.EntityType;
import io.athanor.internal.sql.SqlType;
import io.athanor.internal.sql.tree.Sql;
import io.athanor.internal.sql.tree.SqlCondition;
import io.athanor.internal.sql.tree.SqlFrom;
import io.athanor.internal.sql.tree.SqlQuery;
import java.util.ArrayList;
import java.util.List;
import java.util.function.Predicate;
import org.jspecify.annotations.Nullable;

/** Tests the discriminators of a row for a class. */
final class Discriminators {
    private Discriminators() {}

    /** Whether an entity is of a class or of one below it: each level above the class must lead towards it. */
    static SqlCondition isA(EntityRange range, EntityType type) {
        List<SqlCondition> tests = new ArrayList<>();
        for (EntityType above = type.supertype(); above != null; above = above.supertype()) {
            Discriminator level = above.discriminator();
            if (level != null) {
                Predicate<EntityType> leadsThere = picked -> picked.isA(type)
                        || (type.isA(picked) && picked.discriminator() != null && !picked.equals(level.owner()));
                tests.add(0, test(range, level, leadsThere));
            }
        }
        return SqlCondition.allOf(tests);
    }

    /** The topmost class above one whose level asks Java code; null if SQL alone can tell the class. */
    static @Nullable EntityType resolvedFrom(EntityType type) {
        EntityType topmost = null;
        for (EntityType above = type.supertype(); above != null; above = above.supertype()) {
            Discriminator level = above.discriminator();
            topmost = level != null && level.resolver() != null ? above : topmost;
        }
        return topmost;
    }

    private static SqlCondition test(EntityRange range, Discriminator level, Predicate<EntityType> wanted) {
        Sql value = range.column(level.slot());
        if (level.resolver() != null) {
            int index = range.item().scope().translation().ask(level, wanted);
            SqlCondition listed = new SqlCondition.InList(
                    List.of(value), List.of(new Sql.Parameter(index, each -> each, value.type())));
            Sql nullIsWanted = new Sql.Parameter(index - 1, answer -> answer, SqlType.Scalar.INTEGER);
            SqlCondition unset = SqlCondition.equal(List.of(nullIsWanted), List.of(Sql.Constant.of(1)))
                    .and(isUnset(range, value));
            return SqlCondition.anyOf(List.of(listed, unset));
        }
        EntityType otherwise = level.otherwise();
        boolean byExclusion = otherwise != null && wanted.test(otherwise);
        List<Sql> values = new ArrayList<>();
        level.classes().forEach((stored, type) -> {
            if (wanted.test(type) != byExclusion) {
                values.add(new Sql.Constant(stored, value.type()));
            }
        });
        SqlCondition listed = SqlCondition.oneOf(value, values);
        return byExclusion
                ? SqlCondition.anyOf(
                        List.of(new SqlCondition.Not(listed).and(SqlCondition.notNull(value)), isUnset(range, value)))
                : listed;
    }

    /** There is an entity, and its discriminator is null. */
    private static SqlCondition isUnset(EntityRange range, Sql value) {
        return new SqlCondition.IsNull(value)
                .and(SqlCondition.notNull(range.key().get(0)));
    }

    /** Selects the values that a level has in the database. */
    static SqlQuery valuesOf(Discriminator level, Translation translation) {
        Scope scope = new Scope(translation);
        EntityRange range = JoinedTables.of(level.owner(), scope, SqlFrom.Kind.INNER);
        scope.add(range.item());
        List<Sql> value = List.of(range.column(level.slot()));
        // The values of an inner level are only read from its own rows, where SQL can tell those.
        SqlCondition own = resolvedFrom(level.owner()) == null ? range.restriction() : SqlCondition.always();
        return new SqlQuery.Block(
                true, value, scope.from(), own, List.of(), SqlCondition.always(), SqlQuery.Window.ALL);
    }
}
