package io.athanor.tck.server.app;

import io.athanor.annotations.KeyedBy;
import jakarta.persistence.CascadeType;
import jakarta.persistence.Entity;
import jakarta.persistence.EntityListeners;
import jakarta.persistence.GeneratedValue;
import jakarta.persistence.Id;
import jakarta.persistence.Inheritance;
import jakarta.persistence.InheritanceType;
import jakarta.persistence.OneToMany;
import java.util.HashMap;
import java.util.Map;

@Entity
@Inheritance(strategy = InheritanceType.JOINED)
@EntityListeners(Inspection.class)
public abstract class Vehicle {
    @Id
    @GeneratedValue
    public Long id;

    public String plate;
    public String inspectedBy;

    @OneToMany(mappedBy = "vehicle", cascade = CascadeType.ALL, orphanRemoval = true)
    @KeyedBy("place")
    public Map<String, Wheel> wheels = new HashMap<>();
}
