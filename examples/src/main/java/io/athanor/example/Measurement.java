package io.athanor.example;

import jakarta.persistence.Entity;
import jakarta.persistence.FetchType;
import jakarta.persistence.GeneratedValue;
import jakarta.persistence.Id;
import jakarta.persistence.ManyToOne;

@Entity
public class Measurement {
    @Id
    @GeneratedValue
    private long id;

    @ManyToOne(fetch = FetchType.LAZY, optional = false)
    private Substance substance;

    private String quantity;
    private double amount;

    protected Measurement() {}

    Measurement(Substance substance, String quantity, double amount) {
        this.substance = substance;
        this.quantity = quantity;
        this.amount = amount;
    }

    public long getId() {
        return id;
    }

    public Substance getSubstance() {
        return substance;
    }

    public String getQuantity() {
        return quantity;
    }

    public double getAmount() {
        return amount;
    }

    void setAmount(double amount) {
        this.amount = amount;
    }
}
