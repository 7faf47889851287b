/** Delivers events: the standard's callbacks and registered listeners go the same way. */
package io.athanor.internal.events;
