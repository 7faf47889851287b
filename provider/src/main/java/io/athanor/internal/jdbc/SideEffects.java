package io.athanor.internal.jdbc;

import io.athanor.internal.dialect.Dialect;
import io.athanor.internal.sql.BoundSql;
import io.athanor.internal.sql.Identifier;
import io.athanor.internal.sql.QualifiedName;
import io.athanor.internal.sql.SqlType.Scalar;
import io.athanor.internal.sql.render.SqlEffects;
import java.sql.DatabaseMetaData;
import java.sql.ResultSet;
import java.sql.SQLException;
import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Deque;
import java.util.HashSet;
import java.util.List;
import java.util.Set;
import java.util.stream.Collectors;
import org.jspecify.annotations.Nullable;

/** Reads from the catalog which rows the database changes by itself: by foreign keys, triggers and functions. */
public final class SideEffects {

    /** What a statement does to a table. */
    public enum Write {
        INSERT,
        /** It leaves the primary key as it is. */
        UPDATE,
        DELETE,
        ANY
    }

    private record Step(QualifiedName table, Write write) {}

    private final SqlRunner runner;
    private final Dialect dialect;
    private final Catalog catalog;

    public SideEffects(SqlRunner runner) {
        this.runner = runner;
        this.dialect = runner.database().dialect();
        this.catalog = new Catalog(runner);
    }

    /** Whether the user has a function of this name, in lower case and in any schema, that may write. */
    public boolean mayWrite(String function) {
        BoundSql query = dialect.effects().writingFunctions(function);
        return query != null && !runner.column(query, Scalar.VARCHAR).isEmpty();
    }

    /**
     * The tables in which a write may change or delete other rows than its own, named as by {@link Catalog#resolve}.
     *
     * @return null if they may be any
     */
    public @Nullable Set<QualifiedName> of(QualifiedName table, Write write) {
        Set<QualifiedName> changed = new HashSet<>();
        return follow(table, write, changed) == null ? null : changed;
    }

    /** The same with the table itself, and those into which its triggers insert. */
    @Nullable
    Set<QualifiedName> allWrittenBy(QualifiedName table, Write write) {
        Set<Step> steps = follow(table, write, new HashSet<>());
        return steps == null ? null : steps.stream().map(Step::table).collect(Collectors.toUnmodifiableSet());
    }

    private @Nullable Set<Step> follow(QualifiedName table, Write write, Set<QualifiedName> changed) {
        Set<Step> seen = new HashSet<>();
        Deque<Step> waiting = new ArrayDeque<>(List.of(new Step(catalog.resolve(table), write)));
        while (!waiting.isEmpty()) {
            Step step = waiting.remove();
            if (!seen.add(step)) {
                continue;
            }
            if (!catalog.hasOwnRows(step.table()) || !followTriggers(step.table(), waiting)) {
                return null;
            }
            for (Step referrer : step.write() == Write.INSERT ? List.<Step>of() : actionsOn(step)) {
                changed.add(referrer.table());
                waiting.add(referrer);
            }
        }
        return seen;
    }

    /** False if one of them may do more than set values of its own row and insert new rows. */
    private boolean followTriggers(QualifiedName table, Deque<Step> waiting) {
        BoundSql query = dialect.effects()
                .triggersOn(String.valueOf(table.schema()), table.name().text());
        for (Object body : runner.column(query, Scalar.VARCHAR)) {
            SqlEffects effects = body == null
                    ? null
                    : SqlEffects.of((String) body, dialect.syntax().grammar().natives());
            if (effects == null
                    || effects.changesRows()
                    || effects.calls().stream().anyMatch(this::mayWrite)) {
                return false;
            }
            effects.insertsInto().forEach(target -> waiting.add(new Step(catalog.resolve(target), Write.INSERT)));
        }
        return true;
    }

    /** What the foreign keys that refer to the table do to their own tables. */
    private List<Step> actionsOn(Step step) {
        return runner.withConnection(connection -> {
            TablePlace place = TablePlace.of(step.table(), connection, dialect);
            DatabaseMetaData database = connection.getMetaData();
            List<String> kept =
                    step.write() == Write.UPDATE ? new TableReader(database, place, dialect).primaryKey() : List.of();
            List<Step> actions = new ArrayList<>();
            try (ResultSet keys = database.getExportedKeys(place.catalog(), place.schema(), place.name())) {
                while (keys.next()) {
                    boolean moves = step.write() != Write.DELETE && !kept.contains(keys.getString("PKCOLUMN_NAME"));
                    QualifiedName referrer = referrer(keys, place);
                    boolean onUpdate = acts(keys.getInt("UPDATE_RULE"));
                    boolean onDelete = acts(keys.getInt("DELETE_RULE"));
                    if ((moves && onUpdate) || (step.write() != Write.UPDATE && onDelete)) {
                        actions.add(new Step(referrer, Write.ANY));
                    }
                }
            }
            return actions;
        });
    }

    private static QualifiedName referrer(ResultSet key, TablePlace place) throws SQLException {
        return new QualifiedName(
                null,
                new Identifier(key.getString(place.schema() == null ? "FKTABLE_CAT" : "FKTABLE_SCHEM"), true),
                new Identifier(key.getString("FKTABLE_NAME"), true));
    }

    private static boolean acts(int rule) {
        return rule != DatabaseMetaData.importedKeyNoAction && rule != DatabaseMetaData.importedKeyRestrict;
    }
}
