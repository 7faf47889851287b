package io.athanor.internal.model;

/** How an attribute is stored: in slots of its owner's row, or in other rows. */
public sealed interface Mapping permits ValueMapping, CollectionMapping {}
