/** The standard's {@code EntityManager} and its factory. They check their arguments, and delegate. */
package io.athanor.internal.session;
