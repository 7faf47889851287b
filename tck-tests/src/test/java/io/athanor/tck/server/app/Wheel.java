package io.athanor.tck.server.app;

import jakarta.persistence.Entity;
import jakarta.persistence.FetchType;
import jakarta.persistence.GeneratedValue;
import jakarta.persistence.Id;
import jakarta.persistence.ManyToOne;

@Entity
public class Wheel {
    @Id
    @GeneratedValue
    public Long id;

    @ManyToOne(fetch = FetchType.LAZY)
    public Vehicle vehicle;

    public String place;

    public Wheel() {}

    public Wheel(Vehicle vehicle, String place) {
        this.vehicle = vehicle;
        this.place = place;
    }
}
