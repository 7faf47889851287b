/** Narayana as the transaction manager of a Java SE process, with its log and its recovery. */
package io.athanor.jta.narayana;
