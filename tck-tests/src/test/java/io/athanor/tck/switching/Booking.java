package io.athanor.tck.switching;

import jakarta.persistence.Entity;
import jakarta.persistence.Id;
import jakarta.persistence.IdClass;
import jakarta.persistence.ManyToOne;
import java.io.Serializable;

@Entity
@IdClass(Booking.Key.class)
class Booking {
    record Key(Long company, int slot) implements Serializable {}

    @Id
    @ManyToOne
    Company company;

    @Id
    int slot;
}
