/** Keeps the manual true: each of its examples stands in a test, here or elsewhere, and so is compiled and run. */
package io.athanor.tck.manual;
