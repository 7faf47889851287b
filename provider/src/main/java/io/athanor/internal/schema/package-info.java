/** Creates, drops, empties and validates a unit's tables, and reads and writes SQL scripts. */
package io.athanor.internal.schema;
