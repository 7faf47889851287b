/** Listening to what happens to entities. */
package io.athanor.events;
