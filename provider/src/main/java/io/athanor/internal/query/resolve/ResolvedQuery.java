package io.athanor.internal.query.resolve;

import io.athanor.internal.model.Model;
import io.athanor.internal.query.syntax.Sentence;
import io.athanor.internal.query.tree.Expression;
import io.athanor.internal.query.tree.Statement;
import java.util.List;
import java.util.Set;
import org.jspecify.annotations.Nullable;

/**
 * A query that makes sense.
 *
 * @param bindings one for each of the tree's arguments
 * @param aliases one for each select item that the user asked for. Any after those are only there to order by
 * @param aggregated whether the outermost query has an aggregate
 * @param page the outermost query's {@code limit} and {@code offset}
 * @param size about how many characters it would have as JPQL
 * @param functions those of the database that it calls by name, in lower case and without a schema
 */
public record ResolvedQuery(
        Statement statement,
        List<Binding> bindings,
        List<@Nullable String> aliases,
        Statement.Page page,
        boolean aggregated,
        int size,
        Set<String> functions) {

    /** The select items that make a result; none for an update or a delete. */
    public List<Expression> items() {
        return statement instanceof Statement.Query query ? query.selections().subList(0, aliases.size()) : List.of();
    }

    /**
     * Gives each parameter the type of its place in the query.
     *
     * @throws QueryFault if the query breaks a rule
     */
    public static ResolvedQuery of(Sentence sentence, Model model) {
        return of(sentence, model, List.of());
    }

    /**
     * For arguments that do not fit the types of their places, such as a decimal compared with an integer. The bindings
     * are the same in number and order whatever the classes.
     *
     * @param argumentClasses by binding; null for a null
     */
    public static ResolvedQuery of(Sentence sentence, Model model, List<@Nullable Class<?>> argumentClasses) {
        return new Resolution(model, argumentClasses).statements().resolve(sentence);
    }
}
