/** The tables, columns and constraints that the mappings ask for, gathered into a schema. */
package io.athanor.internal.mapping.table;
