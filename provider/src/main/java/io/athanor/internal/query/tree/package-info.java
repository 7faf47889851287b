/**
 * The typed tree that every query becomes, whether it was written in JPQL or built with the Criteria API.
 * Nodes are immutable, resolved against the model, and equal when they say the same thing. No value of a
 * parameter is in the tree: it is at the parameter's index in the arguments of an execution.
 */
package io.athanor.internal.query.tree;
