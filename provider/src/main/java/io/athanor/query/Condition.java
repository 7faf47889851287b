package io.athanor.query;

import io.athanor.internal.query.select.Clause;
import java.util.Arrays;
import java.util.Collection;
import org.jspecify.annotations.Nullable;

/**
 * A condition of a {@link Select}, as an immutable value that can be combined with others.
 *
 * <pre>{@code
 * List<Condition> matches = words.stream().map(word -> Condition.of("title like ?", "%" + word + "%")).toList();
 * session.list(Select.from(Book.class).where(Condition.anyOf(matches)));
 * }</pre>
 *
 * <p>Applications do not implement this interface.
 */
public interface Condition {

    /**
     * A condition in JPQL, with {@code this} implied.
     *
     * @param values one for each {@code ?}; or for {@code ?1}, {@code ?2} and so on, which may be repeated
     * @throws IllegalArgumentException if the text is no condition, or the number of values is wrong
     */
    static Condition of(String jpql, @Nullable Object... values) {
        return Clause.text(jpql, values);
    }

    /** True if all are, and so if there are none. */
    static Condition allOf(Condition... conditions) {
        return allOf(Arrays.asList(conditions));
    }

    /** True if all are, and so if there are none. */
    static Condition allOf(Collection<? extends Condition> conditions) {
        return Clause.junction(true, conditions);
    }

    /** True if any is; false if there are none. */
    static Condition anyOf(Condition... conditions) {
        return anyOf(Arrays.asList(conditions));
    }

    /** True if any is; false if there are none. */
    static Condition anyOf(Collection<? extends Condition> conditions) {
        return Clause.junction(false, conditions);
    }

    /** As in SQL, a comparison with null stays unknown when it is negated. */
    static Condition not(Condition condition) {
        return Clause.negation(condition);
    }

    /**
     * True if something at the end of a path matches. The path may lead through any number of to-manys and to-ones, and
     * in the condition {@code this} is what it leads to. No result is repeated.
     */
    static Condition any(String path, Condition condition) {
        return Clause.existence(path, condition);
    }
}
