package io.athanor.tck.switching;

import jakarta.persistence.Entity;
import jakarta.persistence.Id;
import jakarta.persistence.MapsId;
import jakarta.persistence.OneToOne;

@Entity
class Passport {
    @Id
    Long id;

    @MapsId
    @OneToOne
    Worker worker;
}
