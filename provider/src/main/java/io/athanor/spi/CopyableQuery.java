package io.athanor.spi;

import jakarta.persistence.EntityManager;
import jakarta.persistence.Query;

/**
 * Lets a container run a query in another persistence context than the one that made it.
 *
 * <pre>{@code
 * Query copy = query.unwrap(CopyableQuery.class).copyFor(sessionOfTheTransaction);
 * }</pre>
 */
public interface CopyableQuery {
    /**
     * A query of the same kind, with the same options and arguments, that has not been run.
     *
     * @param session one of the same factory
     */
    Query copyFor(EntityManager session);
}
