package io.athanor.tck.server.app;

import jakarta.persistence.Entity;

@Entity
public class Taxi extends Car {
    public String licence;

    public Taxi() {}

    public Taxi(String plate, String licence) {
        super(plate);
        this.licence = licence;
    }
}
