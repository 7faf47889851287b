/** Times Athanor beside hand-written JDBC and other providers. Start at {@link io.athanor.benchmarks.Comparison}. */
package io.athanor.benchmarks;
