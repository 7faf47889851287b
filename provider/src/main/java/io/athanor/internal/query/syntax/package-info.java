/**
 * A query as the user stated it, before any name is looked up. The JPQL parser and the Criteria API both produce this,
 * so that one resolver holds all the rules of the language.
 */
package io.athanor.internal.query.syntax;
