package io.athanor.internal.load;

import io.athanor.internal.model.EntityType;
import io.athanor.internal.model.Slot;
import io.athanor.internal.state.DeferredColumns;
import io.athanor.internal.state.Entry;
import java.util.List;
import java.util.Objects;

/** The entities of one hierarchy that have yet to load a deferred group. */
final class DeferredCohort extends GuessingCohort {
    private final String group;

    DeferredCohort(Loader loader, Cohorts result, String group) {
        super(loader, result, null);
        this.group = group;
    }

    @Override
    void loadAlone(Entry touched) {
        EntityType type = declaringAll(touched);
        List<Slot> slots = slotsOf(type);
        KeyedRead<RowReader> read = loader.plans().slots(type, slots);
        PathGuesses path = result.path(group, read, hasOthersThan(touched));
        if (path != null) {
            path.touch(touched.key(), () -> candidates(type));
        }
        // One of the group may have been given a value by setLoaded, and changed since.
        List<Slot> lacking = slots.stream()
                .filter(slot -> DeferredColumns.lacks(touched.entity(), Objects.requireNonNull(type.attributeOf(slot))))
                .toList();
        loader.statements()
                .forEachRow(
                        read,
                        List.of(touched.key()),
                        path,
                        false,
                        row -> touched.take(lacking, read.reader().read(row)));
        if (DeferredColumns.lacksGroup(touched, group)) {
            throw Loader.notFound(touched.type(), touched.key());
        }
    }

    private Candidates candidates(EntityType type) {
        return new Candidates(
                keysOfMembers(
                        member -> member.loadedAs() != null && declaringAll(member) == type ? member.key() : null),
                List.of(KeySource.Own.id(type)),
                key -> {
                    Entry entry = loader.context().find(type, key);
                    return entry == null || !entry.isLoaded() || DeferredColumns.lacksGroup(entry, group);
                },
                Candidates.NOT_CACHED,
                false);
    }

    private List<Slot> slotsOf(EntityType type) {
        return type.slots().stream()
                .filter(slot -> group.equals(slot.deferredGroup()))
                .toList();
    }

    /** The topmost class that has all of the entity's columns of the group, so that a hierarchy shares a statement. */
    private EntityType declaringAll(Entry entry) {
        EntityType type = Objects.requireNonNull(entry.loadedAs());
        int last = slotsOf(type).stream().mapToInt(Slot::index).max().orElseThrow();
        for (EntityType above = type.supertype();
                above != null && above.slots().size() > last;
                above = above.supertype()) {
            type = above;
        }
        return type;
    }
}
