/**
 * Entity changes as CDI events. The event is the entity itself, sent when its row is written, and only to observers that
 * have one of these qualifiers. With several of them, an observer hears each of those kinds.
 */
package io.athanor.cdi;
