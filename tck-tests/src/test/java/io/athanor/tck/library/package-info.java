/** A small model with assigned ids that the tests of the session, the flush and loading share. */
package io.athanor.tck.library;
