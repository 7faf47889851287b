/** The second-level cache, which holds entities' rows for all the sessions of a factory. */
package io.athanor.internal.cache;
