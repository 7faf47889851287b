/** Entity graphs, and the fetch plans that they stand for. */
package io.athanor.internal.query.graph;
