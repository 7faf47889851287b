/** What a session knows: its entities, the rows they were read from, and the lazy things that they hold. */
package io.athanor.internal.state;
