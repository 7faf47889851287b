/**
 * Builds the model from the description of the user's classes, and checks it. {@link
 * io.athanor.internal.mapping.ModelBuilder} lists the passes, which fill in drafts of the entities and their tables.
 */
package io.athanor.internal.mapping;
