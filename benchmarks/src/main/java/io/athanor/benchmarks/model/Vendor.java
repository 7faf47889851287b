package io.athanor.benchmarks.model;

import jakarta.persistence.Entity;
import jakarta.persistence.Id;

@Entity
public class Vendor {
    @Id
    private long id;

    private String name;

    protected Vendor() {}

    public Vendor(long id, String name) {
        this.id = id;
        this.name = name;
    }

    public long checksum() {
        return id + name.length();
    }
}
