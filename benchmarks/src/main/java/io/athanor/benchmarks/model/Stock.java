package io.athanor.benchmarks.model;

/** A projection of {@link Item}. */
public record Stock(long id, String name, int quantity) {
    public long checksum() {
        return id + name.length() + quantity;
    }
}
