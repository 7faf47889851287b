/** Changes to ordered, batched statements. {@link io.athanor.internal.flush.Flush} has the steps. */
package io.athanor.internal.flush;
