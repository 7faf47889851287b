package io.athanor.internal.state;

import io.athanor.Session;
import io.athanor.collections.LargeCollection;
import io.athanor.internal.access.AlarmField;
import io.athanor.internal.model.AttributePath;
import io.athanor.internal.model.CollectionMapping;
import io.athanor.internal.model.ReferenceMapping;
import io.athanor.query.Select;
import java.util.List;
import java.util.Objects;
import java.util.stream.Collectors;
import org.jspecify.annotations.Nullable;

/** A {@link LargeCollection}: nothing but the changes that wait for a flush, and the way to query the rest. */
public final class LargeValue<E> implements LargeCollection<E> {
    private static final long serialVersionUID = 1;

    private final PendingLinks pending = new PendingLinks();
    private transient @Nullable CollectionMapping mapping;
    private transient @Nullable Object owner;
    private boolean stored;
    private transient @Nullable List<Object> removedWithOwner;

    /** Ties it to the managed entity that has it. */
    public void attach(CollectionState state) {
        mapping = state.mapping();
        owner = state.owner().entity();
        stored = true;
    }

    public PendingLinks pending() {
        if (owner != null) {
            AlarmField.of(owner.getClass()).ring(owner);
        }
        return pending;
    }

    /** Notes the elements that the owner's removal has cascaded to, for the case that it is persisted again. */
    public void removedWithOwner(List<Object> elements) {
        removedWithOwner = elements;
    }

    /** Gives those elements, once. */
    public List<Object> takeRemovedWithOwner() {
        List<Object> elements = Objects.requireNonNullElse(removedWithOwner, List.of());
        removedWithOwner = null;
        return elements;
    }

    boolean hasPending() {
        return !pending.isEmpty();
    }

    /** Whether its changes would wake this entity. */
    boolean belongsTo(Object entity) {
        return owner == entity;
    }

    @Override
    public void add(E element) {
        pending().add(Objects.requireNonNull(element, "element"));
    }

    @Override
    public void remove(E element) {
        pending().remove(Objects.requireNonNull(element, "element"));
    }

    @Override
    public long count() {
        if (!stored) {
            return pending.added().size();
        }
        Session session = owner == null ? null : Sessions.owning(owner);
        if (session == null) {
            throw new IllegalStateException(
                    "The owner of this large collection is detached. Count it through the instance that find or merge gives.");
        }
        return session.count(select());
    }

    @Override
    @SuppressWarnings("unchecked") // E is the class of the mapping's target.
    public Select<E> select() {
        if (mapping == null || owner == null) {
            throw new IllegalStateException(
                    "This large collection has no rows to select from. Persist its owner, or use the instance that find or merge gives.");
        }
        Select<E> all =
                Select.from((Class<E>) Objects.requireNonNull(mapping.target()).javaType());
        AttributePath back = mapping.mappedBy();
        boolean plain = back != null
                && back.last().mapping() instanceof ReferenceMapping
                && mapping.partition() == null
                && mapping.relationship().condition() == null;
        Select<E> elements = plain
                ? all.where("this." + back + " = ?", owner)
                : all.where(
                        "this in (select element_ from " + mapping.owner().name() + " owner_ join owner_."
                                + mapping.path() + " element_ where owner_ = ?)",
                        owner);
        String order = mapping.layout().orderBy().stream()
                .map(item -> (item.path().steps().isEmpty() ? "id(this)" : "this." + item.path())
                        + (item.descending() ? " desc" : ""))
                .collect(Collectors.joining(", "));
        return order.isEmpty() ? elements : elements.orderBy(order);
    }
}
