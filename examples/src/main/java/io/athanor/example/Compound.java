package io.athanor.example;

import jakarta.persistence.Entity;

@Entity
public class Compound extends Substance {
    private String formula;

    protected Compound() {}

    public Compound(String name, String formula) {
        super(name);
        this.formula = formula;
    }

    @Override
    public String describe() {
        return getName() + ", " + formula;
    }
}
