/**
 * Tests that get one answer in several ways and compare. Queries are drawn at random, each as JPQL, as Criteria and as
 * Java that works the result out from the objects of a {@link io.athanor.tck.differential.World}.
 */
package io.athanor.tck.differential;
