/** XA connection pools made from plain JDBC settings. */
package io.athanor.jta.pool;
