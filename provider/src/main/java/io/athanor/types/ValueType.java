package io.athanor.types;

import java.util.Objects;
import org.jspecify.annotations.Nullable;

/**
 * Stores values of the application's own class in one column. It is never given a null. One instance serves all
 * threads.
 *
 * <pre>{@code
 * class MoneyInCents implements ValueType<Money, Long> {
 *     public Long toColumn(Money money) { return money.cents(); }
 *     public Money fromColumn(Long cents) { return new Money(cents); }
 * }
 *
 * @StoredAs(MoneyInCents.class) Money price;
 * }</pre>
 *
 * @param <J> the attribute's class
 * @param <D> a basic type, which decides the column's
 */
public interface ValueType<J, D> {

    /** What to store for a value, or to compare the column with in a query. */
    D toColumn(J value);

    /** What to store for the value of an entity's attribute. Override it where that depends on the entity. */
    default D toColumn(J value, Object entity) {
        return toColumn(value);
    }

    /** The value for what is stored. One that can be changed in place must be a new object each time. */
    J fromColumn(D stored);

    /**
     * Whether the column needs no update. By default that is so if the value equals what the column reads as, or would
     * be stored as the same again.
     *
     * @param entity null for an element or a key of a collection
     */
    default boolean isUnchanged(J value, D stored, @Nullable Object entity) {
        return Objects.deepEquals(value, fromColumn(stored))
                || Objects.deepEquals(entity == null ? toColumn(value) : toColumn(value, entity), stored);
    }
}
