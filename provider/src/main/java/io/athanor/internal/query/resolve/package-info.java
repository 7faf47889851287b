/**
 * The rules of the query language: looks a {@code syntax} up in the model, checks and infers its types, and writes out
 * its shorthands, which gives a {@code tree}. Start at {@link io.athanor.internal.query.resolve.ResolvedQuery}.
 */
package io.athanor.internal.query.resolve;
