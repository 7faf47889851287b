package io.athanor.tck.switching;

import jakarta.persistence.Entity;
import jakarta.persistence.GeneratedValue;
import jakarta.persistence.Id;
import jakarta.persistence.Inheritance;
import jakarta.persistence.InheritanceType;
import jakarta.persistence.SequenceGenerator;

/** A table for each class. */
@Entity
@Inheritance(strategy = InheritanceType.TABLE_PER_CLASS)
class Ledger {
    @Id
    @GeneratedValue(generator = "ledgerNumbers")
    @SequenceGenerator(name = "ledgerNumbers", allocationSize = 3)
    Long id;

    String title;
}
