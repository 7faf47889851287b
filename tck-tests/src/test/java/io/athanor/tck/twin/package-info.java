/** One random program, run on a unit as it is shipped and on one that takes no shortcut. The two must agree. */
package io.athanor.tck.twin;
