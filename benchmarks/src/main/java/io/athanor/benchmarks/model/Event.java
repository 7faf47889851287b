package io.athanor.benchmarks.model;

import jakarta.persistence.Entity;
import jakarta.persistence.GeneratedValue;
import jakarta.persistence.GenerationType;
import jakarta.persistence.Id;

/** A row with an identity column. */
@Entity
public class Event {
    @Id
    @GeneratedValue(strategy = GenerationType.IDENTITY)
    private long id;

    private String message;
    private int severity;

    protected Event() {}

    public Event(String message, int severity) {
        this.message = message;
        this.severity = severity;
    }

    public long getId() {
        return id;
    }

    public String getMessage() {
        return message;
    }

    public int getSeverity() {
        return severity;
    }
}
