package io.athanor.query;

import io.athanor.Loading;
import io.athanor.internal.query.select.SelectValue;
import jakarta.persistence.criteria.CriteriaBuilder;
import jakarta.persistence.criteria.Expression;
import jakarta.persistence.criteria.Root;
import java.util.function.BiFunction;
import org.jspecify.annotations.Nullable;

/**
 * A query as an immutable value. Each method returns a new one, so a select can be a constant that all threads share
 * and refine. A {@link io.athanor.Session} runs it.
 *
 * <pre>{@code
 * static final Select<Book> RECENT = Select.from(Book.class).where("year >= ?", 2020).orderBy("title");
 *
 * List<Book> page = session.list(RECENT.where("author.country.code = ?", "NO").load("chapters", Loading.JOIN).limit(10));
 * }</pre>
 *
 * <p>The pieces of text are JPQL in which {@code this} is implied. A path through a to-one is a left join, made once
 * however often it is used, so it never drops a row. Syntax is checked as a piece is added, and names when the select is
 * run; either fails with an {@link IllegalArgumentException}. Whatever changes the rows or their order must come before
 * {@link #offset} and {@link #limit}, or is refused with an {@link IllegalStateException}.
 *
 * <p>Applications do not implement this interface.
 *
 * @param <T> the class of the results
 */
public interface Select<T> {

    /** All instances of an entity, or of the entities that implement an interface or extend a mapped superclass. */
    static <T> Select<T> from(Class<T> type) {
        return SelectValue.from(type);
    }

    /** Adds a condition, with one value for each {@code ?} in it. */
    default Select<T> where(String condition, @Nullable Object... values) {
        return where(Condition.of(condition, values));
    }

    /** Adds a condition. */
    Select<T> where(Condition condition);

    /** Adds a condition built with the Criteria API. The function is called each time that the select is run. */
    Select<T> where(BiFunction<CriteriaBuilder, Root<T>, ? extends Expression<Boolean>> condition);

    /** Adds the condition that something along a path matches; see {@link Condition#any}. */
    default Select<T> whereAny(String path, String condition, @Nullable Object... values) {
        return whereAny(path, Condition.of(condition, values));
    }

    /** Adds the condition that something along a path matches; see {@link Condition#any}. */
    default Select<T> whereAny(String path, Condition condition) {
        return where(Condition.any(path, condition));
    }

    /** Joins a path under a name that later pieces can use. As in JPQL, a result is repeated for each match. */
    Select<T> join(String path, String variable);

    /** As {@link #join}, but keeps the results that have no match. */
    Select<T> leftJoin(String path, String variable);

    /** Drops repeated results. */
    Select<T> distinct();

    /** Adds items to the order by clause, after any that it has: {@code "year desc, title"}. */
    Select<T> orderBy(String items, @Nullable Object... values);

    /**
     * Selects values in the place of the entity: {@code select(Summary.class, "title, author.name")}.
     *
     * @param type the class of the one item; or {@code Tuple}, {@code Object[]}, {@code List}, {@code Map} (by alias),
     *     or a record or other class with a constructor that takes the items
     */
    <R> Select<R> select(Class<R> type, String items, @Nullable Object... values);

    /** Skips results. */
    Select<T> offset(int count);

    /** Takes at most so many results. It counts entities, whatever is loaded with them. */
    Select<T> limit(int count);

    /** Chooses how the relationship at the end of a path, such as {@code "chapters.notes"}, is loaded. */
    Select<T> load(String path, Loading loading);

    /**
     * Fills the collection at the end of a path with just the elements that match. Flushing a change to it leaves the
     * others in the database.
     */
    Select<T> load(String path, String condition, @Nullable Object... values);

    /** Chooses how the tables of these subclasses are loaded; with no classes, those of all. */
    Select<T> subtypes(Loading loading, Class<?>... subclasses);
}
