/**
 * The Criteria API. Its objects are mutable and know little: when a query is created they are lowered to the same
 * {@code syntax} as JPQL, with the values taken out. That is the snapshot that the query runs, and its key in the cache.
 */
package io.athanor.internal.query.criteria;
