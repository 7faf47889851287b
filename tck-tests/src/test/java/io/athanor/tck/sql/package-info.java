/** What queries become in SQL: the same answers on every database, in as few tables and statements as they need. */
package io.athanor.tck.sql;
