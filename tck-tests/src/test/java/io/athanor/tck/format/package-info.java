/** Databases that earlier versions wrote, which this one must open whole. CONTRIBUTING.md says how to add one. */
package io.athanor.tck.format;
