/** The metamodel, its static classes, and entity graphs. */
package io.athanor.tck.metamodel;
