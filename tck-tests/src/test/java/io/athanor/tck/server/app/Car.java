package io.athanor.tck.server.app;

import jakarta.persistence.Entity;

@Entity
public class Car extends Vehicle {
    public int seats;

    public Car() {}

    public Car(String plate) {
        this.plate = plate;
    }
}
