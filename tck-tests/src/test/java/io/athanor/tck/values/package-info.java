/** Values and names that trip up databases and drivers, and must not trip up the user. */
package io.athanor.tck.values;
