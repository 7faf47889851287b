package io.athanor.tck.twin;

import io.athanor.tck.twin.Billing.Named;
import jakarta.persistence.PostLoad;
import jakarta.persistence.PostPersist;
import jakarta.persistence.PostRemove;
import jakarta.persistence.PostUpdate;
import jakarta.persistence.PrePersist;
import jakarta.persistence.PreRemove;
import jakarta.persistence.PreUpdate;
import java.util.ArrayList;
import java.util.List;

/** What one run of a program has read, and the callbacks that it has had. */
final class Journal {
    /** The amount that {@code @PostLoad} refuses. */
    static final int UNREADABLE = 13;

    /** The amount that {@code @PreUpdate} refuses. */
    static final int UNWRITABLE = 14;

    private static final ThreadLocal<Journal> CURRENT = new ThreadLocal<>();

    private final List<String> values = new ArrayList<>();
    private final List<String> calledInStep = new ArrayList<>();
    private final List<String> calledInTransaction = new ArrayList<>();

    static final class Refusal extends RuntimeException {
        private static final long serialVersionUID = 1;

        Refusal(String message) {
            super(message);
        }
    }

    public static class Callbacks {
        @PostLoad
        void loaded(Named entity) {
            if (entity.amount == UNREADABLE) {
                throw new Refusal(entity.name + " is unreadable");
            }
            CURRENT.get().calledInStep.add("PostLoad " + entity.name);
        }

        @PrePersist
        void persisting(Named entity) {
            CURRENT.get().calledInTransaction.add("PrePersist " + entity.name);
        }

        @PostPersist
        void persisted(Named entity) {
            CURRENT.get().calledInTransaction.add("PostPersist " + entity.name);
        }

        @PreUpdate
        void updating(Named entity) {
            if (entity.amount == UNWRITABLE) {
                throw new Refusal(entity.name + " is unwritable");
            }
            CURRENT.get().calledInTransaction.add("PreUpdate " + entity.name);
        }

        @PostUpdate
        void updated(Named entity) {
            CURRENT.get().calledInTransaction.add("PostUpdate " + entity.name);
        }

        @PreRemove
        void removing(Named entity) {
            CURRENT.get().calledInTransaction.add("PreRemove " + entity.name);
        }

        @PostRemove
        void removed(Named entity) {
            CURRENT.get().calledInTransaction.add("PostRemove " + entity.name);
        }
    }

    /** Has the callbacks on this thread reported to a new journal. */
    static Journal start() {
        CURRENT.set(new Journal());
        return CURRENT.get();
    }

    void read(Object value) {
        values.add(String.valueOf(value));
    }

    /** The standard leaves it open when a write's callbacks run, so they are compared when the transaction is over. */
    void committed() {
        calledInStep.addAll(calledInTransaction);
        calledInTransaction.clear();
    }

    void rolledBack() {
        calledInTransaction.clear();
    }

    /** All since the last call. The order of callbacks for different entities is not defined. */
    List<String> endOfStep() {
        List<String> all = new ArrayList<>(values);
        calledInStep.stream().sorted().forEach(all::add);
        values.clear();
        calledInStep.clear();
        return all;
    }
}
