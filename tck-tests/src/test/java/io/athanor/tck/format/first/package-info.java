/** The mappings of the first stored format. They are frozen with its dumps, which hold some of their names. */
package io.athanor.tck.format.first;
