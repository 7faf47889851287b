/** Queries as immutable values, composed from pieces of JPQL and Criteria. Start at {@link io.athanor.query.Select}. */
package io.athanor.query;
