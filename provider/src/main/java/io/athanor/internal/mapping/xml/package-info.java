/** Reads XML files, and turns {@code orm.xml} into the annotations that it stands for. */
package io.athanor.internal.mapping.xml;
