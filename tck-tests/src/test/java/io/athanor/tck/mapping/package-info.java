/** Each kind of mapping: the tables that it makes, and that values come back from them. */
package io.athanor.tck.mapping;
