package io.athanor.internal.flush;

import io.athanor.internal.model.CollectionMapping;
import io.athanor.internal.model.EntityType;
import io.athanor.internal.model.Rows;
import io.athanor.internal.sql.QualifiedName;
import io.athanor.internal.state.Entry;
import io.athanor.internal.state.PersistenceContext;
import java.util.List;
import java.util.Set;
import java.util.function.Predicate;
import org.jspecify.annotations.Nullable;

/**
 * Keeps cohort loading invisible. A collection that was loaded only because another was touched must show what a load at
 * its own first touch would, so it is forgotten when the session writes rows that may belong to it.
 */
final class Prefetched {

    private Prefetched() {}

    static void forgetOutdated(PersistenceContext context, List<EntityChange> changes, Set<QualifiedName> linkTables) {
        if (!context.hasPrefetched()) {
            return;
        }
        for (EntityChange change : changes) {
            EntityType type = change.entry.type();
            Predicate<CollectionMapping> holdsType = mapping -> mapping.target() != null && type.isA(mapping.target());
            for (TableWriter table : change.writer.tables) {
                for (TableWriter.ForeignKey key : table.foreignKeys) {
                    forget(context, key, change.before, holdsType);
                    forget(context, key, change.after, holdsType);
                }
            }
        }
        if (!linkTables.isEmpty()) {
            context.forgetUntouched(mapping -> {
                CollectionMapping.Table table = mapping.layout().table();
                return table != null && !mapping.layout().owning() && linkTables.contains(table.name());
            });
        }
    }

    private static void forget(
            PersistenceContext context,
            TableWriter.ForeignKey key,
            @Nullable Object @Nullable [] row,
            Predicate<CollectionMapping> holdsType) {
        Object value = row == null ? null : Rows.key(row, key.slots());
        if (value == null) {
            return;
        }
        if (!key.target().identity().is(key.targetSlots())) {
            context.forgetUntouched(holdsType);
            return;
        }
        Entry owner = context.find(key.target(), value);
        if (owner != null) {
            owner.forgetUntouched(holdsType);
        }
    }
}
