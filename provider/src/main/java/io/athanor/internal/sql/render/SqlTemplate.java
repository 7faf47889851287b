package io.athanor.internal.sql.render;

import io.athanor.internal.sql.BoundSql;
import io.athanor.internal.sql.tree.SqlStatement;
import java.util.ArrayList;
import java.util.List;
import org.jspecify.annotations.Nullable;

/**
 * A statement that is rendered when it is first bound. Most have one text. Some need another for a longer list or a
 * number of another type, and keep the few that were written last. Threads may share a template.
 */
public final class SqlTemplate {
    private static final int MAX_RENDERINGS = 24;
    private static final int MAX_CHARACTERS = 200_000;

    private final SqlStatement statement;
    private final Grammar grammar;

    /** The newest first. A race loses a rendering at worst, which is then written again. */
    private volatile List<Rendering> renderings = List.of();

    public SqlTemplate(SqlStatement statement, Grammar grammar) {
        this.statement = statement;
        this.grammar = grammar;
    }

    /** @throws PersistenceException if the statement needs something that the database lacks */
    public BoundSql bind(@Nullable Object[] arguments) {
        List<Rendering> known = renderings;
        for (int i = 0; i < known.size(); i++) {
            if (known.get(i).suits(arguments)) {
                return known.get(i).bind(arguments);
            }
        }
        Rendering rendering = SqlWriter.render(statement, grammar, arguments);
        remember(rendering, known);
        return rendering.bind(arguments);
    }

    private void remember(Rendering rendering, List<Rendering> known) {
        List<Rendering> kept = new ArrayList<>(List.of(rendering));
        int characters = 0;
        for (Rendering older : known) {
            if (kept.size() < MAX_RENDERINGS && characters + older.length() <= MAX_CHARACTERS) {
                kept.add(older);
                characters += older.length();
            }
        }
        renderings = kept;
    }
}
