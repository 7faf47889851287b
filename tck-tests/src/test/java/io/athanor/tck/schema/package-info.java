/** Schema generation, scripts, and working on tables that someone else made. */
package io.athanor.tck.schema;
