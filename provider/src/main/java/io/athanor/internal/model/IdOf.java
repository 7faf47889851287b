package io.athanor.internal.model;

/** A basic attribute that shows a to-one's foreign key. Its slot is a read-only twin of the reference's. */
public record IdOf(Attribute id, Attribute reference) {}
