/** PostgreSQL. */
package io.athanor.internal.dialect.postgresql;
