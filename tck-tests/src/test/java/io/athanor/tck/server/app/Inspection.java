package io.athanor.tck.server.app;

import jakarta.persistence.PrePersist;
import jakarta.inject.Inject;

/** An entity listener that injects. */
public class Inspection {
    @Inject
    Registry registry;

    @PrePersist
    void inspect(Vehicle vehicle) {
        vehicle.inspectedBy = registry.inspector();
    }
}
