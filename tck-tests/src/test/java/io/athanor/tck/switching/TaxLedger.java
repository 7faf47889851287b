package io.athanor.tck.switching;

import jakarta.persistence.Entity;

@Entity
class TaxLedger extends Ledger {
    int rate;
}
