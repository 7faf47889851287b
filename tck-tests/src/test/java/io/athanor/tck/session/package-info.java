/** The life cycle of entities, transactions, locks, callbacks, validation and the second-level cache. */
package io.athanor.tck.session;
