/**
 * One neutral description of the user's classes: for each class and each attribute, the annotations that hold once
 * the mapping files have had their say.
 */
package io.athanor.internal.mapping.source;
