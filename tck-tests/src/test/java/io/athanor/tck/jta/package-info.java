/** JTA in Java SE, without CDI: Narayana, XA pools, and recovery after a crash. */
package io.athanor.tck.jta;
