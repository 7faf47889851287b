/**
 * Runs one test on every database and shows what it sent.
 *
 * <p>Start at {@link io.athanor.tck.support.DatabaseTest}.
 */
package io.athanor.tck.support;
