/** How rows become objects, and how many statements and rows that takes. */
package io.athanor.tck.loading;
