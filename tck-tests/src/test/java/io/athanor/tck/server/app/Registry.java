package io.athanor.tck.server.app;

import io.athanor.cdi.Inserted;
import jakarta.enterprise.context.ApplicationScoped;
import jakarta.enterprise.event.Observes;
import jakarta.enterprise.event.TransactionPhase;
import java.util.List;
import java.util.concurrent.CopyOnWriteArrayList;

@ApplicationScoped
public class Registry {
    private final List<String> committed = new CopyOnWriteArrayList<>();

    public String inspector() {
        return "the registry";
    }

    void register(@Observes(during = TransactionPhase.AFTER_SUCCESS) @Inserted Vehicle vehicle) {
        committed.add(vehicle.plate);
    }

    public List<String> committed() {
        return committed;
    }
}
