/**
 * Turns {@code persistence.xml}, a {@code PersistenceConfiguration} or a container's unit into a factory. {@link
 * io.athanor.internal.boot.Boot#start} has the steps.
 */
package io.athanor.internal.boot;
