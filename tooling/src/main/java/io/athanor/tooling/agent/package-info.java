/** Enhancement by {@code -javaagent}. */
package io.athanor.tooling.agent;
