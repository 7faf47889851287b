package io.athanor.tck.switching;

import jakarta.persistence.Embeddable;

@Embeddable
record Place(String streetName, String postCode) {}
