/** Connections, statements and results. No {@code SQLException} leaves this package untranslated. */
package io.athanor.internal.jdbc;
