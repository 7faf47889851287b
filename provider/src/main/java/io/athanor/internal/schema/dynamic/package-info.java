/**
 * Entities with no class in the application. Each gets a generated one, with a public field for each attribute, which is
 * then mapped like any other.
 */
package io.athanor.internal.schema.dynamic;
