package io.athanor.internal.mapping;

import io.athanor.internal.mapping.source.Overlays.Overlay;
import io.athanor.internal.model.Model;
import io.athanor.internal.sql.ddl.SchemaDefinition;
import java.util.Map;
import java.util.concurrent.locks.ReentrantLock;
import java.util.function.Consumer;
import java.util.function.Supplier;

/** A unit's model, and the means to add entities to it later. Those may refer to the earlier ones, which do not change. */
public final class ModelAdditions {
    private final ReentrantLock lock = new ReentrantLock();
    private final Model model;
    private ModelBuilder latest;

    ModelAdditions(Model model, ModelBuilder builder) {
        this.model = model;
        this.latest = builder;
    }

    public Model model() {
        return model;
    }

    /** Runs some work while no other thread adds anything, so that it can rely on the names that it finds free. */
    public <T> T exclusively(Supplier<T> work) {
        lock.lock();
        try {
            return work.get();
        } finally {
            lock.unlock();
        }
    }

    /**
     * Maps more entities, inside {@link #exclusively}. If anything fails, the model stays as it was.
     *
     * @param prepare gets their tables before anyone can use them
     */
    public void add(Map<Class<?>, Overlay> classes, Consumer<SchemaDefinition> prepare) {
        ModelBuilder next = latest.then(classes);
        Model added = next.build();
        prepare.accept(added.schema());
        model.add(added.entities());
        latest = next;
    }
}
