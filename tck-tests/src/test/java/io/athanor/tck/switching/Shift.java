package io.athanor.tck.switching;

import jakarta.persistence.Embeddable;
import jakarta.persistence.EmbeddedId;
import jakarta.persistence.Entity;
import java.io.Serializable;

@Entity
class Shift {
    @Embeddable
    record Key(String site, int turn) implements Serializable {}

    @EmbeddedId
    Key id;
}
