package io.athanor.internal.cache;

import io.athanor.internal.jdbc.LiveTable;
import io.athanor.internal.jdbc.SideEffects;
import io.athanor.internal.jdbc.SideEffects.Write;
import io.athanor.internal.jdbc.SqlRunner;
import io.athanor.internal.jdbc.UserFunctions;
import io.athanor.internal.model.EntityType;
import io.athanor.internal.sql.QualifiedName;
import java.util.ArrayList;
import java.util.Collections;
import java.util.HashSet;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.concurrent.ConcurrentHashMap;
import java.util.function.Supplier;
import org.jspecify.annotations.Nullable;

/**
 * Which of the hierarchies that a factory keeps rows of are outdated by a write, in rows that the session cannot name.
 * Each answer is read from the catalog when it is first needed.
 */
final class Invalidations {

    /** @param target an entity, whose own row is dealt with by its key, or a table */
    private record Cause(Object target, Write write) {}

    private final List<EntityType> roots;
    private final Map<Cause, List<EntityType>> outdated = new ConcurrentHashMap<>();
    private final Map<String, Boolean> writingFunctions = new ConcurrentHashMap<>();

    /** The live tables of each root; empty if its rows are computed from tables that are not known. */
    private final Map<EntityType, Optional<Set<QualifiedName>>> sources = new ConcurrentHashMap<>();

    Invalidations(List<EntityType> roots) {
        this.roots = roots;
    }

    List<EntityType> all() {
        return roots;
    }

    List<EntityType> byEntity(EntityType type, Write write, SqlRunner sql) {
        // A change to an entity inserts or deletes its row of an optional table, as its values come and go.
        return remembered(
                outdated,
                new Cause(type, write),
                () -> type.tables().stream()
                        .flatMap(table -> find(
                                table.name(),
                                table.optional() && write == Write.UPDATE ? Write.ANY : write,
                                type.root(),
                                sql)
                                .stream())
                        .distinct()
                        .toList());
    }

    List<EntityType> byTable(QualifiedName table, SqlRunner sql) {
        return remembered(outdated, new Cause(table, Write.ANY), () -> find(table, Write.ANY, null, sql));
    }

    boolean mayWrite(String function, SqlRunner sql) {
        return remembered(writingFunctions, function, () -> UserFunctions.mayWrite(function, sql));
    }

    /** The schema has changed. */
    void forget() {
        outdated.clear();
        writingFunctions.clear();
        sources.clear();
    }

    private List<EntityType> find(QualifiedName table, Write write, @Nullable EntityType writer, SqlRunner sql) {
        SideEffects effects = new SideEffects(sql);
        Set<QualifiedName> changed = effects.of(table, write);
        if (changed == null) {
            return roots;
        }
        Set<QualifiedName> written = effects.showing(table);
        List<EntityType> found = new ArrayList<>();
        for (EntityType root : roots) {
            Set<QualifiedName> read =
                    remembered(sources, root, () -> sourcesOf(root, sql)).orElse(null);
            if (read == null
                    || !Collections.disjoint(read, changed)
                    || (root != writer && !Collections.disjoint(read, written))) {
                found.add(root);
            }
        }
        return found;
    }

    private static Optional<Set<QualifiedName>> sourcesOf(EntityType root, SqlRunner sql) {
        Set<QualifiedName> names = new HashSet<>();
        for (EntityType type : root.withDescendants()) {
            if (queries(type.condition(), sql)
                    || type.slots().stream().anyMatch(slot -> queries(slot.formula(), sql))
                    || type.tables().stream().anyMatch(table -> table.view() != null)) {
                return Optional.empty();
            }
            type.tables().forEach(table -> names.add(table.name()));
        }
        Set<QualifiedName> tables = new HashSet<>();
        for (QualifiedName name : names) {
            LiveTable table = new LiveTable(name);
            if (!table.hasOwnRows(sql)) {
                return Optional.empty();
            }
            tables.add(table.exactName(sql));
        }
        return Optional.of(tables);
    }

    private static boolean queries(@Nullable String text, SqlRunner sql) {
        return text != null
                && (text.toLowerCase(Locale.ROOT).contains("select") || UserFunctions.reachTablesFrom(text, sql));
    }

    /** No lock is held while the database is asked. */
    private static <K, V> V remembered(Map<K, V> answers, K question, Supplier<V> ask) {
        V answer = answers.get(question);
        if (answer == null) {
            answer = ask.get();
            answers.put(question, answer);
        }
        return answer;
    }
}
