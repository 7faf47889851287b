/** What a compiled query is to those who run it: SQL to bind, and the shapes in which its rows are read. */
package io.athanor.internal.query.plan;
