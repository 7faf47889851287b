/** Hibernate and Athanor take turns on one schema. The model leaves every name and encoding to the provider. */
package io.athanor.tck.switching;
