package io.athanor.example;

import jakarta.persistence.Entity;

@Entity
public class Element extends Substance {
    private int atomicNumber;

    protected Element() {}

    public Element(String name, int atomicNumber) {
        super(name);
        this.atomicNumber = atomicNumber;
    }

    @Override
    public String describe() {
        return getName() + ", element " + atomicNumber;
    }
}
