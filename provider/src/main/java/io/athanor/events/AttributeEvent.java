package io.athanor.events;

import org.jspecify.annotations.Nullable;

/**
 * A change to an attribute that has not happened yet. A listener refuses it by throwing.
 *
 * <pre>{@code
 * events.onAttribute(AttributePhase.SET, User.class, "email", e -> e.replace(lower(e.value())));
 * }</pre>
 */
@SuppressWarnings(
        "TypeParameterUnusedInFormals") // The attribute is named by a string, so only the listener knows its type.
public interface AttributeEvent<T> {
    AttributePhase phase();

    T entity();

    /** The attribute's name. */
    String attribute();

    /** What is being set, added or removed, as the listeners before this one have left it. */
    <V> @Nullable V value();

    /** What is being replaced by a {@link AttributePhase#SET}; null in the other phases. */
    <V> @Nullable V oldValue();

    /**
     * Has another value set or added instead.
     *
     * @throws IllegalStateException for a removal, and where the change follows from one to the other side of a
     *     relationship
     */
    void replace(@Nullable Object value);

    /** Keeps the listeners after this one from hearing of the change, which goes ahead. */
    void stop();
}
