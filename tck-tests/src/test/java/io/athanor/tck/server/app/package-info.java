/** The application that is deployed. */
package io.athanor.tck.server.app;
