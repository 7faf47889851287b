/** What a flush sends for each kind of change, in which order, and in which batches. */
package io.athanor.tck.flush;
