/** Athanor's additions to {@code EntityManager} and {@code EntityManagerFactory}, and the provider class. */
package io.athanor;
