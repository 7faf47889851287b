/** Queries and bulk statements as trees of tables and columns. A tree says what is meant, not how a database spells it. */
package io.athanor.internal.sql.tree;
