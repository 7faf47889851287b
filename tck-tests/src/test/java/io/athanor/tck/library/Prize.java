package io.athanor.tck.library;

import jakarta.persistence.Entity;
import jakarta.persistence.Id;
import java.io.Serializable;

@Entity
public class Prize implements Serializable {
    private static final long serialVersionUID = 1;

    @Id
    private long id;

    private String name;

    protected Prize() {}

    public Prize(long id, String name) {
        this.id = id;
        this.name = name;
    }

    public long getId() {
        return id;
    }

    public String getName() {
        return name;
    }

    public void setName(String name) {
        this.name = name;
    }
}
