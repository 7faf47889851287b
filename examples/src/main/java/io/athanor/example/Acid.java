package io.athanor.example;

import jakarta.persistence.Entity;

@Entity
public class Acid extends Compound {
    private double pKa;

    protected Acid() {}

    public Acid(String name, String formula, double pKa) {
        super(name, formula);
        this.pKa = pKa;
    }

    @Override
    public String describe() {
        return super.describe() + ", an acid with pKa " + pKa;
    }
}
