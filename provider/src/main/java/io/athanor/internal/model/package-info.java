/**
 * The mapping model, immutable once boot has finished, except that dynamic entities may be appended.
 *
 * <p>Everything here turns on the <em>row</em>: an {@code Object[]} of stored values, one for each {@link
 * io.athanor.internal.model.Slot}. An entity has one row, however many tables hold it, and so has each element of a
 * collection table. The row is what a query reads, what a session keeps to find changes, what a flush binds and what
 * the second-level cache holds. A {@link io.athanor.internal.model.ValueMapping} moves a Java value into and out of its
 * slots.
 */
package io.athanor.internal.model;
