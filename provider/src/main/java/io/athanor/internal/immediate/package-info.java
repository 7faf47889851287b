/**
 * What enhancement lets happen at the moment of a change: validators, attribute events, the other side of a
 * relationship, foreign keys as attributes, keys in maps and positions in lists.
 *
 * <p>Nothing here tells the flush what changed. It finds that by comparing, as it does for plain classes.
 */
package io.athanor.internal.immediate;
