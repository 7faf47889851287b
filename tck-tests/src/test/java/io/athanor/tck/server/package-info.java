/** Deployments that Arquillian runs on embedded Weld, or on a server: {@code -P wildfly}, {@code glassfish} or {@code payara}. */
package io.athanor.tck.server;
