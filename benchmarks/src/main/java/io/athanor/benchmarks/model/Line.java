package io.athanor.benchmarks.model;

import jakarta.persistence.Entity;
import jakarta.persistence.FetchType;
import jakarta.persistence.GeneratedValue;
import jakarta.persistence.GenerationType;
import jakarta.persistence.Id;
import jakarta.persistence.ManyToOne;
import jakarta.persistence.SequenceGenerator;

@Entity
public class Line {
    @Id
    @GeneratedValue(strategy = GenerationType.SEQUENCE, generator = "line_ids")
    @SequenceGenerator(name = "line_ids", sequenceName = "line_ids", allocationSize = 50)
    private long id;

    @ManyToOne(fetch = FetchType.LAZY)
    private Shipment shipment;

    private String product;
    private int amount;

    protected Line() {}

    Line(long id, Shipment shipment, String product, int amount) {
        this.id = id;
        this.shipment = shipment;
        this.product = product;
        this.amount = amount;
    }

    public Shipment getShipment() {
        return shipment;
    }

    long checksum() {
        return id + product.length() + amount;
    }
}
