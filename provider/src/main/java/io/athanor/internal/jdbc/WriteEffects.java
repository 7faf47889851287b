package io.athanor.internal.jdbc;

import io.athanor.internal.jdbc.SideEffects.Write;
import io.athanor.internal.sql.QualifiedName;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.concurrent.ConcurrentHashMap;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** Where a write to one live table can show. Each part is read from the catalog when it is first asked for. */
public final class WriteEffects {
    private final QualifiedName table;
    private final Map<Write, Optional<Set<QualifiedName>>> written = new ConcurrentHashMap<>(4);
    private final LiveTable live;

    WriteEffects(QualifiedName table) {
        this.table = table;
        this.live = new LiveTable(table);
    }

    /** The table, and those that its triggers and the actions of foreign keys write with it; null if they may be any. */
    public @Nullable Set<QualifiedName> tablesWrittenBy(Write write, SqlRunner sql) {
        if (!written.containsKey(write)) {
            SideEffects effects = new SideEffects(sql);
            written.put(
                    write,
                    Optional.ofNullable(effects.of(table, write))
                            .map(others -> Stream.concat(effects.showing(table).stream(), others.stream())
                                    .collect(Collectors.toUnmodifiableSet())));
        }
        return written.getOrDefault(write, Optional.empty()).orElse(null);
    }

    /** Whether it is a view, in which writes to other tables show. */
    public boolean showsOtherTables(SqlRunner sql) {
        return !live.hasOwnRows(sql);
    }
}
