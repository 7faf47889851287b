package io.athanor.benchmarks.model;

import jakarta.persistence.Entity;
import jakarta.persistence.Id;
import java.math.BigDecimal;

/** A flat row of seven columns. */
@Entity
public class Item {
    @Id
    private long id;

    private String name;
    private String description;
    private BigDecimal price;
    private int quantity;
    private boolean active;
    private long barcode;

    protected Item() {}

    public Item(
            long id, String name, String description, BigDecimal price, int quantity, boolean active, long barcode) {
        this.id = id;
        this.name = name;
        this.description = description;
        this.price = price;
        this.quantity = quantity;
        this.active = active;
        this.barcode = barcode;
    }

    public long getId() {
        return id;
    }

    public int getQuantity() {
        return quantity;
    }

    public void restock() {
        quantity++;
    }

    public boolean toggle() {
        active = !active;
        return active;
    }

    public long checksum() {
        return id + name.length() + description.length() + price.signum() + quantity + (active ? 1 : 0) + barcode;
    }
}
