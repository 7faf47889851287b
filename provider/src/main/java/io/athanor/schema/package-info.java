/** Looking at the live database, at the mappings, and at the gap between them. */
package io.athanor.schema;
