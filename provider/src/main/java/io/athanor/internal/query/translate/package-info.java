/**
 * Turns the typed query tree into an SQL tree, and into the shapes in which its rows are read.
 *
 * <p>{@link io.athanor.internal.query.translate.QueryTranslator} shows the stages. Each query and subquery has a
 * {@code Scope}, whose from clause grows as its expressions ask for columns, so that no table is joined in vain.
 */
package io.athanor.internal.query.translate;
