package io.athanor.internal.state;

import io.athanor.internal.access.DetachedHook;
import io.athanor.internal.access.ReferenceHook;
import io.athanor.internal.access.References;
import io.athanor.internal.model.EntityType;
import io.athanor.internal.model.Relationship;
import java.util.Set;
import org.jspecify.annotations.Nullable;

/** The hook of a lazy reference that its session will fill in. */
public final class PendingReference extends ReferenceHook {

    private final Cohort.Member member;
    private final EntityAccess access;
    private @Nullable Relationship reachedBy;

    public PendingReference(Entry entry, EntityAccess access, Cohort cohort, @Nullable Relationship reachedBy) {
        this.member = new Cohort.Member(entry);
        this.access = access;
        this.reachedBy = reachedBy;
        member.join(cohort);
    }

    public Entry entry() {
        return member.owner();
    }

    /** Moves to the cohort of a newer result, which is the one that the application is likely to walk. */
    public void join(Cohort newer, Relationship relationship) {
        if (!member.waitsIn(newer)) {
            reachedBy = relationship;
            member.join(newer);
        }
    }

    /** Gives a reference another hook, or none. It leaves the cohort in which it waited. */
    public static void replace(Object reference, @Nullable ReferenceHook hook) {
        if (References.hook(reference) instanceof PendingReference pending) {
            pending.member.quit();
        }
        References.setHook(reference, hook);
    }

    @Override
    public void load() {
        if (!entry().isLoaded()) {
            member.load();
        }
    }

    @Override
    public void touch() {
        if (!entry().isLoaded()) {
            member.touch();
        }
    }

    public @Nullable Relationship reachedBy() {
        return reachedBy;
    }

    @Override
    public DetachedHook detached() {
        return reachedBy == null || entry().loadedAs() != null
                ? super.detached()
                : access.detachedHooks.computeIfAbsent(reachedBy.name(), name -> new DetachedHook(this));
    }

    @Override
    public @Nullable Class<?> loadedClass() {
        EntityType loaded = entry().loadedAs();
        return loaded == null ? null : loaded.javaType();
    }

    @Override
    public Set<String> freeGetters() {
        return access.freeGetters(entry().loadedAs());
    }

    @Override
    public String description() {
        return reachedBy == null ? "This " + entry().type() : "The " + entry().type() + " of " + reachedBy.name();
    }
}
