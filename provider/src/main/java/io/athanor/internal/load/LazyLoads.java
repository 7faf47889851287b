package io.athanor.internal.load;

import io.athanor.internal.model.EntityType;
import io.athanor.internal.model.Relationship;
import io.athanor.internal.model.Slot;
import io.athanor.internal.state.Cohort;
import io.athanor.internal.state.CollectionState;
import io.athanor.internal.state.DeferredColumns;
import io.athanor.internal.state.Entry;
import jakarta.persistence.PersistenceException;
import java.sql.SQLException;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.function.Consumer;
import org.jspecify.annotations.Nullable;

/** Makes the cohorts of one session, each with the load that a touch sets off. */
final class LazyLoads {

    private final Loader loader;
    private final Loader.Host host;

    LazyLoads(Loader loader, Loader.Host host) {
        this.loader = loader;
        this.host = host;
    }

    /** @param forbidden the relationship, if touching it is to throw */
    Cohort<Entry> entities(@Nullable Relationship forbidden) {
        return new Cohort<>(
                forbidden,
                entry -> !entry.isLoaded() && entry.status() != Entry.Status.DETACHED,
                chunk -> host.onTouch(() -> {
                    Entry touched = chunk.get(0);
                    loadOrAlone(chunk, loader::complete);
                    if (!touched.isLoaded()) {
                        throw Loader.notFound(touched.type(), touched.key());
                    }
                }));
    }

    Cohort<CollectionState> collections(@Nullable Relationship forbidden) {
        return new Cohort<>(
                forbidden,
                CollectionState::isWaiting,
                chunk -> host.onTouch(() -> {
                    CollectionState touched = chunk.get(0);

                    loadOrAlone(
                            chunk,
                            batch -> loader.loadCollections(touched.mapping(), batch, state -> state == touched));
                }));
    }

    Cohort<Entry> deferred(String group) {
        return new Cohort<>(
                null,
                entry -> DeferredColumns.lacksGroup(entry, group),
                chunk -> host.onTouch(() -> {
                    Map<EntityType, List<Entry>> byType = new LinkedHashMap<>();
                    chunk.forEach(entry -> byType.computeIfAbsent(declaringAll(entry, group), type -> new ArrayList<>())
                            .add(entry));
                    byType.forEach((type, entries) -> loader.statements().readGroup(type, group, entries));
                    if (DeferredColumns.lacksGroup(chunk.get(0), group)) {
                        throw Loader.notFound(chunk.get(0).type(), chunk.get(0).key());
                    }
                }));
    }

    /** The topmost class that has all of the entity's columns of the group, so that a hierarchy shares a statement. */
    private static EntityType declaringAll(Entry entry, String group) {
        EntityType type = Objects.requireNonNull(entry.loadedAs());
        int last = type.slots().stream()
                .filter(slot -> group.equals(slot.deferredGroup()))
                .mapToInt(Slot::index)
                .max()
                .orElseThrow();
        for (EntityType above = type.supertype();
                above != null && above.slots().size() > last;
                above = above.supertype()) {
            type = above;
        }
        return type;
    }

    /** A faulty row of another member of the cohort is no reason to fail the one that was touched. */
    private static <T> void loadOrAlone(List<T> chunk, Consumer<List<T>> load) {
        try {
            load.accept(chunk);
        } catch (PersistenceException e) {
            if (chunk.size() == 1 || e.getCause() instanceof SQLException) {
                throw e;
            }
            load.accept(chunk.subList(0, 1));
        }
    }
}
