/** Many threads and several factories at work on the same rows. */
package io.athanor.tck.concurrency;
