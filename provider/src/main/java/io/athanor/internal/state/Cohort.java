package io.athanor.internal.state;

import io.athanor.internal.model.Relationship;
import jakarta.persistence.PersistenceException;
import java.util.Objects;
import java.util.function.Predicate;
import org.jspecify.annotations.Nullable;

/**
 * The lazy things of one relationship that came from one result, and still wait. Touching one loads that one, and may
 * read the rows of the others with it, which is what turns N statements into one.
 */
public abstract class Cohort {
    /** An entity's place in a cohort. The members form a ring, so that one can leave at no cost. */
    public static class Member {
        private final Entry owner;
        private @Nullable Cohort cohort;
        private @Nullable Member previous;
        private @Nullable Member next;

        Member(Entry owner) {
            this.owner = owner;
        }

        public final Entry owner() {
            return owner;
        }

        final boolean waitsIn(Cohort other) {
            return cohort == other && next != null;
        }

        /** Moves to the cohort of a newer result, which is the one that the application is likely to walk. */
        public final void join(Cohort newer) {
            if (waitsIn(newer)) {
                return;
            }
            leave();
            cohort = newer;
            Member after = newer.first == null ? this : newer.first;
            Member before = after == this ? this : Objects.requireNonNull(after.previous);
            previous = before;
            next = after;
            before.next = this;
            after.previous = this;
            newer.first = after;
        }

        /** Nothing more is read ahead for it. It still loads through the cohort, should it have to. */
        final void leave() {
            if (cohort != null && next != null && previous != null) {
                if (cohort.first == this) {
                    cohort.first = next == this ? null : next;
                }
                previous.next = next;
                next.previous = previous;
                previous = null;
                next = null;
            }
        }

        /** Leaves, and keeps nothing of the session alive. */
        final void quit() {
            leave();
            cohort = null;
        }

        /** Whether its rows have been read ahead, so that a load would send nothing. */
        public final boolean hasGuess() {
            return cohort != null && cohort.hasGuessFor(owner);
        }

        /** Has its next load go to the database. */
        public final void dropGuess() {
            if (cohort != null) {
                cohort.dropGuessFor(owner);
            }
        }

        /** Loads on request, which is allowed even where a touch is not. */
        public final void load() {
            Cohort own = Objects.requireNonNull(cohort);
            own.first = next == null ? own.first : this;
            own.load(owner);
        }

        /** Loads for the application's use. */
        final void touch() {
            Relationship forbidden = Objects.requireNonNull(cohort).forbidden;
            if (forbidden != null) {
                throw new PersistenceException(forbidden.name()
                        + " was not loaded, and its loading is NEVER. Load it in the query: with join fetch,"
                        + " an entity graph or Select.load.");
            }
            load();
        }
    }

    private final @Nullable Relationship forbidden;
    private @Nullable Member first;

    /** @param forbidden the relationship, if touching it is to throw */
    protected Cohort(@Nullable Relationship forbidden) {
        this.forbidden = forbidden;
    }

    /** Loads what the cohort is for, of this entity alone. */
    protected abstract void load(Entry touched);

    protected boolean hasGuessFor(Entry owner) {
        return false;
    }

    /** Forgets the rows that were read ahead for an entity. */
    protected void dropGuessFor(Entry owner) {}

    /** Whether any but this entity waits. */
    protected final boolean hasOthersThan(Entry entry) {
        return first != null && (first.next != first || first.owner != entry);
    }

    /** Visits those that wait until told to stop, from the one that was touched last, in the order of their result. */
    protected final void visit(Predicate<Entry> goOn) {
        Member member = first;
        while (member != null && goOn.test(member.owner)) {
            member = member.next == first ? null : member.next;
        }
    }
}
