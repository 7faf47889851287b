/**
 * The standard's operations on entities, with their cascades. Each walks the graph with a list of its own and never
 * recurses, so a chain of any length is fine. {@link io.athanor.internal.lifecycle.UnitOfWork} ties them to the flush.
 */
package io.athanor.internal.lifecycle;
