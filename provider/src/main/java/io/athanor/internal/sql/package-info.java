/** SQL as data: names, types, and the statements that write single rows. Nothing here knows a database. */
package io.athanor.internal.sql;
