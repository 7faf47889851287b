/**
 * Reaches into the user's classes: accessors, constructors and lazy references.
 *
 * <p>Each accessor starts on reflection, which costs nothing to set up, and is replaced by generated code once it has
 * been used often enough to repay the generating.
 */
package io.athanor.internal.access;
