/** Ordering under constraints, with no knowledge of what is ordered. */
package io.athanor.internal.flush.order;
