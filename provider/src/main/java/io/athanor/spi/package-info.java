/**
 * What {@code athanor-jta-integration} and {@code athanor-cdi-extension} plug into, so that the provider depends on
 * neither JTA nor CDI. Both are found with {@link java.util.ServiceLoader}; applications do not need this package.
 */
package io.athanor.spi;
