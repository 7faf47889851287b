package io.athanor.tck.server.app;

import jakarta.inject.Inject;
import jakarta.persistence.PrePersist;

/** An entity listener that injects. */
public class Inspection {
    @Inject
    Registry registry;

    @PrePersist
    void inspect(Vehicle vehicle) {
        vehicle.inspectedBy = registry.inspector();
    }
}
