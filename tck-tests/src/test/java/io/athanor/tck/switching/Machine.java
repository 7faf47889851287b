package io.athanor.tck.switching;

import jakarta.persistence.Entity;

@Entity
class Machine extends Asset {
    int horsePower;
}
