/**
 * Reads JPQL. No word is reserved by the lexer: the parsers decide from its neighbours whether it is a keyword, so that
 * entities, attributes and variables can be called {@code order} or {@code value}.
 */
package io.athanor.internal.query.jpql;
