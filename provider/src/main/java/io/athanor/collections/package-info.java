/** Collections for entities that do more than the JDK's. */
package io.athanor.collections;
