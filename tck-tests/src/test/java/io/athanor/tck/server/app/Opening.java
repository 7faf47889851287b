package io.athanor.tck.server.app;

import io.athanor.events.EntityPhase;
import jakarta.enterprise.context.ApplicationScoped;
import jakarta.enterprise.event.Observes;
import jakarta.enterprise.event.Startup;

/** Uses the engine as soon as the application starts, so that a deployment has something to leak. */
@ApplicationScoped
public class Opening {

    void open(@Observes Startup event, Garage garage) {
        Taxi taxi = new Taxi(EntityPhase.LOAD.name(), "first");
        taxi.wheels.put("spare", new Wheel(taxi, "spare"));
        Long id = garage.park(taxi);
        garage.inTransaction(
                () -> garage.session().find(Vehicle.class, id).wheels.clear());
    }
}
