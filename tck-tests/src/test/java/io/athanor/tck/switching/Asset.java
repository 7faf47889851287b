package io.athanor.tck.switching;

import jakarta.persistence.ElementCollection;
import jakarta.persistence.Entity;
import jakarta.persistence.GeneratedValue;
import jakarta.persistence.GenerationType;
import jakarta.persistence.Id;
import jakarta.persistence.Table;
import java.util.HashSet;
import java.util.Set;

/** A single-table hierarchy, in a table whose name is not the entity's. */
@Entity
@Table(name = "inventory")
class Asset {
    @Id
    @GeneratedValue(strategy = GenerationType.SEQUENCE)
    Integer id;

    @ElementCollection
    Set<Specimen.Grade> inspections = new HashSet<>();
}
