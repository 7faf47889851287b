/** What JPQL and criteria queries mean, how they fail, and the rules of the {@code Query} object. */
package io.athanor.tck.language;
