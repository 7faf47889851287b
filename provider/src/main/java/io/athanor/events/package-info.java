/** Listening to entities, attributes, sessions, statements, connections and tables. Start at {@link io.athanor.events.Events}. */
package io.athanor.events;
