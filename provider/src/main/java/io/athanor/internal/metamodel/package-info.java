/**
 * The standard's metamodel, as a view of the model. It has one type for each class, where the model has a mapping for
 * each place that an embeddable or a mapped superclass is used.
 */
package io.athanor.internal.metamodel;
