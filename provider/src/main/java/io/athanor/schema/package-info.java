/**
 * Looking at the live database, at the mappings and at the gap between them ({@link io.athanor.schema.Inspector}), and
 * making entities of tables ({@link io.athanor.schema.DynamicEntities}).
 */
package io.athanor.schema;
