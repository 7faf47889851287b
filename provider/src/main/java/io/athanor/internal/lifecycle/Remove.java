package io.athanor.internal.lifecycle;

import io.athanor.events.EntityPhase;
import io.athanor.internal.access.References;
import io.athanor.internal.flush.Existence;
import io.athanor.internal.flush.Workspace;
import io.athanor.internal.model.EntityType;
import io.athanor.internal.state.Entry;
import jakarta.persistence.CascadeType;
import java.util.ArrayDeque;
import java.util.Collections;
import java.util.IdentityHashMap;
import java.util.Set;
import java.util.function.Consumer;

/** The remove operation. What it has to load, it loads through cohorts, so many removals share their statements. */
final class Remove {

    private final Workspace work;

    Remove(Workspace work) {
        this.work = work;
    }

    void remove(Object root) {
        Set<Object> seen = Collections.newSetFromMap(new IdentityHashMap<>(4));
        ArrayDeque<Object> queue = new ArrayDeque<>(4);
        Consumer<Object> reach = entity -> {
            if (seen.add(entity)) {
                queue.add(entity);
            }
        };
        work.typeOf(root);
        reach.accept(root);
        while (!queue.isEmpty()) {
            Object entity = queue.remove();
            EntityType type = work.typeOf(entity);
            Entry entry = work.context().entryOf(type, entity);
            if (entry == null) {
                if (!Persist.lacksGeneratedId(type.identity(), entity) && Existence.exists(work, type, entity)) {
                    throw new IllegalArgumentException("This " + type + " is detached, and only a managed entity can be removed."
                            + " Remove the instance that find, getReference or merge gives.");
                }
                Cascade.fromUnmanaged(type, entity, CascadeType.REMOVE, reach);
            } else if (entry.isAlive()) {
                References.load(entity);
                work.events().fire(EntityPhase.BEFORE_DELETE, type, entity);
                work.events().validate(EntityPhase.BEFORE_DELETE, entity);
                Cascade.from(entry, CascadeType.REMOVE, reach);
                work.context().remove(entry);
            }
        }
    }
}
