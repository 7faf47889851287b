package io.athanor.internal.flush;

import io.athanor.internal.load.ReadAhead;
import io.athanor.internal.sql.QualifiedName;
import java.util.HashSet;
import java.util.List;
import java.util.Set;

/** Tells a session's read ahead what has been written. */
final class OutdatedGuesses {
    private OutdatedGuesses() {}

    static void drop(Workspace work, List<EntityChange> changes, Set<QualifiedName> linkTables) {
        if (changes.isEmpty() && linkTables.isEmpty()) {
            return;
        }
        ReadAhead readAhead = work.loader().readAhead();
        Set<QualifiedName> tables = new HashSet<>(linkTables);
        boolean deletes = false;
        for (int i = 0; readAhead.holdsGuesses() && i < changes.size(); i++) {
            EntityChange change = changes.get(i);
            change.writer.tables.forEach(table -> tables.add(table.table.name()));
            deletes |= change.after == null;
            // Writing a row locks it, which an application may count on to guard the row's collections.
            change.entry.dropGuesses();
        }
        // The actions of foreign keys may carry a delete to any table.
        readAhead.written(deletes ? null : tables);
    }
}
