package io.athanor.tck.switching;

import jakarta.persistence.CascadeType;
import jakarta.persistence.Entity;
import jakarta.persistence.GeneratedValue;
import jakarta.persistence.GenerationType;
import jakarta.persistence.Id;
import jakarta.persistence.Inheritance;
import jakarta.persistence.InheritanceType;
import jakarta.persistence.JoinTable;
import jakarta.persistence.ManyToMany;
import jakarta.persistence.ManyToOne;
import jakarta.persistence.OneToOne;
import java.util.HashSet;
import java.util.Set;

/** A joined hierarchy. */
@Entity
@Inheritance(strategy = InheritanceType.JOINED)
class Worker {
    @Id
    @GeneratedValue(strategy = GenerationType.IDENTITY)
    Long id;

    String fullName;

    @ManyToOne
    Company employer;

    @ManyToOne
    Shift shift;

    @ManyToOne
    @JoinTable
    Skill trade;

    @OneToOne(cascade = CascadeType.PERSIST)
    Asset desk;

    @OneToOne(mappedBy = "worker", cascade = CascadeType.PERSIST)
    Passport passport;

    @ManyToMany(mappedBy = "reports")
    Set<Foreman> foremen = new HashSet<>();
}
