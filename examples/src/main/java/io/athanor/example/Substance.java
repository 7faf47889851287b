package io.athanor.example;

import io.athanor.Loading;
import io.athanor.annotations.KeyedBy;
import io.athanor.annotations.Subtypes;
import io.athanor.collections.KeyedMap;
import jakarta.persistence.CascadeType;
import jakarta.persistence.Column;
import jakarta.persistence.Entity;
import jakarta.persistence.GeneratedValue;
import jakarta.persistence.Id;
import jakarta.persistence.Inheritance;
import jakarta.persistence.InheritanceType;
import jakarta.persistence.OneToMany;
import java.util.Map;

/** The root of a hierarchy with a table for each class. Unless a query says otherwise, subclasses load in batches. */
@Entity
@Inheritance(strategy = InheritanceType.JOINED)
@Subtypes(Loading.BATCH)
public abstract class Substance {
    @Id
    @GeneratedValue
    private long id;

    @Column(nullable = false, unique = true)
    private String name;

    /** The key is each measurement's own quantity, so the map needs no column of its own and cannot disagree with it. */
    @OneToMany(mappedBy = "substance", cascade = CascadeType.ALL, orphanRemoval = true)
    @KeyedBy("quantity")
    private KeyedMap<String, Measurement> measurements = KeyedMap.of(Measurement::getQuantity);

    protected Substance() {}

    protected Substance(String name) {
        this.name = name;
    }

    public String getName() {
        return name;
    }

    public Map<String, Measurement> getMeasurements() {
        return measurements;
    }

    /** Records a measurement, or corrects the one that there is of this quantity. */
    public Substance measure(String quantity, double amount) {
        Measurement known = measurements.get(quantity);
        if (known == null) {
            measurements.add(new Measurement(this, quantity, amount));
        } else {
            known.setAmount(amount);
        }
        return this;
    }

    public abstract String describe();
}
