/** Starting a unit from {@code persistence.xml} and {@code orm.xml}, as people write and package them. */
package io.athanor.tck.boot;
