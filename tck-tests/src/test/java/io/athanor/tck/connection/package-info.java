/** The pool, the SQL log, and what becomes of the driver's failures. */
package io.athanor.tck.connection;
