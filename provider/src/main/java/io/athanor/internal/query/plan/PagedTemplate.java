package io.athanor.internal.query.plan;

import io.athanor.internal.sql.BoundSql;
import io.athanor.internal.sql.render.SqlTemplate;
import io.athanor.internal.sql.tree.SqlQuery;
import java.util.concurrent.atomic.AtomicReferenceArray;
import java.util.function.Function;
import org.jspecify.annotations.Nullable;

/** A query in its four forms: with and without an offset, with and without a limit. Each is made when first needed. */
final class PagedTemplate {
    private final SqlQuery query;
    private final Function<SqlQuery, SqlTemplate> compiler;
    private final AtomicReferenceArray<@Nullable SqlTemplate> forms = new AtomicReferenceArray<>(4);

    PagedTemplate(SqlQuery query, Function<SqlQuery, SqlTemplate> compiler) {
        this.query = query;
        this.compiler = compiler;
    }

    /** If there is a page, its offset and its limit are the last two arguments. */
    BoundSql bind(@Nullable Object[] arguments, int first, int max) {
        boolean skips = first > 0;
        boolean limited = max != SelectPlan.ALL;
        int form = (skips ? 2 : 0) + (limited ? 1 : 0);
        SqlTemplate template = forms.get(form);
        if (template == null) {
            template = compiler.apply(query.with(new SqlQuery.Window(
                    query.window().orderBy(),
                    skips ? SqlQuery.Window.OFFSET : null,
                    limited ? SqlQuery.Window.LIMIT : null)));
            forms.set(form, template);
        }
        return template.bind(arguments);
    }
}
