/** Runs the official Jakarta Persistence TCK, which the user supplies, under the profile {@code official-tck}. */
package io.athanor.tck.official;
