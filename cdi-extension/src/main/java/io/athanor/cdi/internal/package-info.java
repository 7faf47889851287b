/** The portable extension: the beans of each unit, and in Java SE what a server would do for it. */
package io.athanor.cdi.internal;
