/**
 * Rows to objects. A {@link io.athanor.internal.load.Load} reads one result, then fetches in batches whatever that
 * needs at once, and only then fills the objects in, so nothing recurses on the data.
 */
package io.athanor.internal.load;
