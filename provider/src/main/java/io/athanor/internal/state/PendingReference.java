package io.athanor.internal.state;

import io.athanor.internal.access.DetachedHook;
import io.athanor.internal.access.ReferenceHook;
import io.athanor.internal.model.Relationship;
import java.util.Set;
import org.jspecify.annotations.Nullable;

/** The hook of a lazy reference that its session will fill in. */
public final class PendingReference extends ReferenceHook {

    private final Entry entry;
    private final EntityAccess access;
    private Cohort<Entry> cohort;
    private @Nullable Relationship reachedBy;

    public PendingReference(Entry entry, EntityAccess access, Cohort<Entry> cohort, @Nullable Relationship reachedBy) {
        this.entry = entry;
        this.access = access;
        this.cohort = cohort;
        this.reachedBy = reachedBy;
        cohort.add(entry);
    }

    public Entry entry() {
        return entry;
    }

    /** Moves to the cohort of a newer result, which is the one that the application is likely to walk. */
    public void join(Cohort<Entry> newer, Relationship relationship) {
        if (cohort != newer) {
            cohort = newer;
            reachedBy = relationship;
            newer.add(entry);
        }
    }

    @Override
    public void load() {
        if (!entry.isLoaded()) {
            cohort.load(entry);
        }
    }

    @Override
    public void touch() {
        if (!entry.isLoaded()) {
            cohort.touch(entry);
        }
    }

    public @Nullable Relationship reachedBy() {
        return reachedBy;
    }

    @Override
    public DetachedHook detached() {
        return reachedBy == null || entry.loadedAs() != null
                ? super.detached()
                : access.detachedHooks.computeIfAbsent(reachedBy.name(), name -> new DetachedHook(this));
    }

    @Override
    public Set<String> freeGetters() {
        return access.freeGetters(entry.loadedAs());
    }

    @Override
    public String description() {
        return reachedBy == null ? "This " + entry.type() : "The " + entry.type() + " of " + reachedBy.name();
    }
}
