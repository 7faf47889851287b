package io.athanor.internal.session.query;

import io.athanor.internal.session.context.QueryContext;
import java.util.Map;
import org.jspecify.annotations.Nullable;

/** A named query of any kind: what it takes to make query objects for it. */
public interface QueryDefinition {

    /**
     * A new query, with the hints that the definition declares.
     *
     * @param resultClass what the caller asks for; null for what the definition says
     * @throws IllegalArgumentException if the results cannot be of that class
     */
    BaseQuery<?, ?> create(QueryContext context, @Nullable Class<?> resultClass);

    /** {@code Object} if it is not known; null for a procedure, of which there can be no {@code TypedQuery}. */
    @Nullable
    Class<?> resultType();

    Map<String, @Nullable Object> hints();
}
