/** A session's part in a transaction, resource-local or JTA, and the connection that comes with it. */
package io.athanor.internal.transaction;
