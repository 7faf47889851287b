package io.athanor.tck.switching;

import jakarta.persistence.Entity;
import jakarta.persistence.ManyToMany;
import java.util.HashSet;
import java.util.Set;

@Entity
class Foreman extends Worker {
    int bonus;

    @ManyToMany
    Set<Worker> reports = new HashSet<>();
}
