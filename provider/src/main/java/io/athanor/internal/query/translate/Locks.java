package io.athanor.internal.query.translate;

import io.athanor.internal.model.EntityType;
import io.athanor.internal.query.plan.EntityShape;
import io.athanor.internal.query.plan.KeyedWork;
import io.athanor.internal.query.plan.LockPlan;
import io.athanor.internal.sql.render.Locking;
import io.athanor.internal.sql.tree.RowLock;
import io.athanor.internal.sql.tree.Sql;
import io.athanor.internal.sql.tree.SqlFrom;
import io.athanor.internal.sql.tree.SqlQuery;
import io.athanor.internal.sql.tree.SqlStatement;
import jakarta.persistence.PersistenceException;
import java.util.ArrayList;
import java.util.Collection;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.function.Predicate;

/** Decides how a query locks the rows of its entities: as it reads them where the database can, or else by their keys. */
final class Locks {
    private Locks() {}

    /** Joins the first table of an entity, in which all who lock it meet, whichever class their queries name. */
    static void prepare(EntityRange range) {
        if (range instanceof JoinedTables tables) {
            tables.include(range.type().tables().get(0));
        }
    }

    /** Each of the entities has been {@linkplain #prepare prepared}. */
    static LockPlan plan(
            RowLock lock,
            SqlQuery.Block query,
            boolean summarises,
            Map<EntityRange, EntityShape> entities,
            Scope scope) {
        Translation translation = scope.translation();
        boolean skips = lock.timeoutMillis() == RowLock.SKIP_LOCKED;
        List<FromItem> tables = new ArrayList<>();
        boolean inner = !summarises && !query.distinct();
        for (EntityRange range : entities.keySet()) {
            EntityType type = range.type();
            inner &=
                    !range.tables().isEmpty() && !type.isView() && !range.item().isNullable();
            range.tables().stream()
                    .filter(table -> !(skips && table.isNullable()))
                    .forEach(tables::add);
        }
        inner &= tables.stream().noneMatch(FromItem::isNullable);

        Locking.Reach needed = Locking.Reach.ANY_QUERY;
        if (inner) {
            boolean plain = scope.tableCount() == 1
                    && !scope.hasSubqueries()
                    && query.window().orderBy().isEmpty();
            needed = plain ? Locking.Reach.ONE_TABLE : Locking.Reach.INNER_TABLES;
        }
        Locking.Reach reach = translation.syntax().grammar().locking().reach();
        if (needed.compareTo(reach) > 0) {
            return byKeys(lock, entities.values(), translation);
        }
        List<KeyedWork> collections = new ArrayList<>();
        for (EntityShape entity : lock.extended() ? entities.values() : List.<EntityShape>of()) {
            addWork(lock, entity, role -> role == OwnedTable.Role.COLLECTION, translation, collections);
        }
        List<String> aliases = tables.stream()
                .map(table -> Objects.requireNonNull(table.alias()))
                .toList();
        return new LockPlan(lock, aliases, collections);
    }

    static LockPlan byKeys(RowLock lock, Collection<EntityShape> entities, Translation translation) {
        if (lock.timeoutMillis() == RowLock.SKIP_LOCKED
                && translation.syntax().grammar().locking().reach() != Locking.Reach.ANY_QUERY) {
            throw new PersistenceException("This database cannot skip locked rows in a query that is distinct, grouped,"
                    + " a union, or that locks an outer-joined entity. Lock with a simpler query, or with a timeout.");
        }
        List<KeyedWork> works = new ArrayList<>();
        for (EntityShape entity : entities) {
            addWork(lock, entity, role -> lock.extended() || role != OwnedTable.Role.COLLECTION, translation, works);
        }
        return new LockPlan(lock, List.of(), works);
    }

    private static void addWork(
            RowLock lock,
            EntityShape entity,
            Predicate<OwnedTable.Role> wanted,
            Translation translation,
            List<KeyedWork> works) {
        List<KeyedWork.Step> steps = new ArrayList<>();
        for (OwnedTable table : OwnedTable.allOf(entity.type())) {
            if (wanted.test(table.role()) && !entity.type().isView()) {
                SqlFrom.Table from = translation.another().table(table.name());
                List<Sql> key = table.key(from.alias());
                SqlQuery rows = new SqlQuery.Block(key, from, Arguments.Keys.LIST.heldBy(key, table.keySlots()));
                steps.add(table.step(new SqlStatement.Locked(rows, lock, List.of(from.alias())), translation.syntax()));
            }
        }
        if (!steps.isEmpty()) {
            works.add(new KeyedWork(entity, steps));
        }
    }
}
