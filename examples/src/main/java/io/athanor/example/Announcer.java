package io.athanor.example;

import io.athanor.cdi.Inserted;
import jakarta.enterprise.context.ApplicationScoped;
import jakarta.enterprise.event.Observes;
import jakarta.enterprise.event.TransactionPhase;
import java.util.List;
import java.util.concurrent.CopyOnWriteArrayList;

/** Hears of each new element once it is committed, and never of one that was rolled back. */
@ApplicationScoped
public class Announcer {
    private final List<String> elements = new CopyOnWriteArrayList<>();

    void onNew(@Observes(during = TransactionPhase.AFTER_SUCCESS) @Inserted Element element) {
        elements.add(element.getName());
    }

    public List<String> elements() {
        return List.copyOf(elements);
    }
}
