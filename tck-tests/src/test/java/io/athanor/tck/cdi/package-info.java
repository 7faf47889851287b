/** The CDI extension on Weld SE, with Narayana and embedded Derby. */
package io.athanor.tck.cdi;
