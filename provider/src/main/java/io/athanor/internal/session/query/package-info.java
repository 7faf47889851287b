/**
 * The {@code Query} objects: what all kinds share, those of JPQL and Criteria, and the factory's caches of compiled and
 * named queries. The way in is {@link io.athanor.internal.session.query.Queries}.
 */
package io.athanor.internal.session.query;
