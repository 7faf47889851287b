package io.athanor.internal.lifecycle;

import io.athanor.internal.flush.Workspace;
import io.athanor.internal.model.AnyMapping;
import io.athanor.internal.model.AttributePath;
import io.athanor.internal.model.EntityType;
import io.athanor.internal.state.Entry;
import io.athanor.internal.state.Paths;
import jakarta.persistence.PersistenceException;
import java.util.ArrayList;
import java.util.HashSet;
import java.util.List;
import java.util.Set;

/** Does for {@code @AnyReference}s what a foreign key would, when their targets are removed. */
final class AnyReferrers {

    private final Workspace work;
    private final List<ModelFacts.Referrer> referrers;
    private final Remove remove;
    private final Set<Entry> searched = new HashSet<>(0);

    AnyReferrers(Workspace work, List<ModelFacts.Referrer> referrers, Remove remove) {
        this.work = work;
        this.referrers = referrers;
        this.remove = remove;
    }

    void forget() {
        searched.clear();
    }

    void follow() {
        if (referrers.isEmpty() || !work.context().hasRemoved()) {
            return;
        }
        do {
            List<Entry> targets = new ArrayList<>(work.context().removals());
            targets.removeIf(entry -> !searched.add(entry));
            referrers.forEach(referrer -> load(referrer, targets));
        } while (actOn(false));
        // Last, since a cascade may have removed what would stand in the way.
        actOn(true);
    }

    private void load(ModelFacts.Referrer referrer, List<Entry> targets) {
        AnyMapping mapping = referrer.mapping();
        List<Object> keys = targets.stream()
                .filter(entry -> mapping.targets().contains(entry.type()))
                .map(entry -> mapping.keyFor(entry.type(), entry.key()))
                .toList();
        work.loader().loadBy(referrer.owner(), mapping.slots(), keys, null);
    }

    /** Returns whether it removed anything. */
    private boolean actOn(boolean restricting) {
        boolean removed = false;
        for (Entry entry : List.copyOf(work.context().awake())) {
            EntityType loaded = entry.loadedAs();
            for (AttributePath path : loaded == null ? List.<AttributePath>of() : loaded.anyReferences()) {
                AnyMapping mapping = (AnyMapping) path.last().mapping();
                Object value = entry.isAlive() ? path.get(entry.entity()) : null;
                Entry target = value == null ? null : work.context().entryOf(value);
                if (target == null || !target.isRemoved()) {
                    continue;
                }
                switch (mapping.onDelete()) {
                    case SET_NULL -> Paths.set(path, entry.entity(), null);
                    case CASCADE -> {
                        remove.remove(entry.entity());
                        removed = true;
                    }
                    case RESTRICT -> {
                        if (restricting) {
                            throw new PersistenceException("Cannot delete " + target.type() + ": "
                                    + mapping.relationship().name() + " still refers to it. Change or remove the "
                                    + entry.type() + " first, or choose another onDelete.");
                        }
                    }
                }
            }
        }
        return removed;
    }
}
