/** The entities of the workloads: plain JPA, the same for every provider, and plain objects for JDBC. */
package io.athanor.benchmarks.model;
