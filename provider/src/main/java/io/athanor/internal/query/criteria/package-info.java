/**
 * The Criteria API. Its objects are mutable and know little: when a query is created they are lowered to the same
 * {@code syntax} as JPQL, with the values taken out. That is the snapshot that the query runs, and its key in the cache.
 *
 * <p>The objects are serializable between JVMs that run the same version of Athanor. They hold classes and names, and
 * look up what they need of the metamodel through {@code UnitTypes}.
 */
package io.athanor.internal.query.criteria;
