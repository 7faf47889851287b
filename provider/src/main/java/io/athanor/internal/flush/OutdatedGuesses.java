package io.athanor.internal.flush;

import io.athanor.internal.jdbc.SideEffects.Write;
import io.athanor.internal.load.ReadAhead;
import io.athanor.internal.sql.QualifiedName;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;

/** Tells a session's read ahead what has been written. */
final class OutdatedGuesses {
    private OutdatedGuesses() {}

    static void drop(Workspace work, List<EntityChange> changes, Set<QualifiedName> linkTables) {
        if (changes.isEmpty() && linkTables.isEmpty()) {
            return;
        }
        ReadAhead readAhead = work.loader().readAhead();
        Map<QualifiedName, Write> writes = new HashMap<>();
        for (int i = 0; readAhead.holdsGuesses() && i < changes.size(); i++) {
            EntityChange change = changes.get(i);
            for (TableWriter table : change.writer.tables) {
                writes.merge(
                        table.table.name(),
                        table.table.optional() ? Write.ANY : change.kind(),
                        (one, other) -> one == other ? one : Write.ANY);
            }
            // Writing a row locks it, which an application may count on to guard the row's collections.
            change.entry.dropGuesses();
        }
        linkTables.forEach(table -> writes.put(table, Write.ANY));
        readAhead.written(writes);
    }
}
