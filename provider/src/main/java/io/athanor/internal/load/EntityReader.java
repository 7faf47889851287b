package io.athanor.internal.load;

import io.athanor.Loading;
import io.athanor.internal.jdbc.Columns;
import io.athanor.internal.model.EntityType;
import io.athanor.internal.model.Slot;
import io.athanor.internal.query.plan.ClassShape;
import io.athanor.internal.query.plan.EntityShape;
import jakarta.persistence.PersistenceException;
import java.util.BitSet;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Set;
import java.util.concurrent.ConcurrentHashMap;
import org.jspecify.annotations.Nullable;

/** An {@link EntityShape}, prepared for reading. It is immutable to its users, and shared by threads. */
final class EntityReader {

    /**
     * What the result has for one concrete class.
     *
     * @param values reads all but the id
     * @param missing the slots of the class that the result lacks, by index
     * @param deferred those that it lacks and may, which are not among the missing
     */
    record ClassReader(EntityType type, RowReader values, BitSet missing, BitSet deferred) {

        /** The deepest class that is loaded once the result is added to what a supertype, or nothing, has. */
        @Nullable
        EntityType reaches(@Nullable EntityType loaded) {
            if (missing.isEmpty()) {
                return type;
            }
            int gap = missing.nextSetBit(loaded == null ? 0 : loaded.slots().size());
            EntityType reached = type;
            while (gap >= 0 && reached != null && reached.slots().size() > gap) {
                reached = reached.supertype();
            }
            return reached;
        }
    }

    private final EntityShape shape;
    private final RowReader key;
    private final boolean keyOnly;
    private final @Nullable ClassReader onlyClass;
    private final Map<EntityType, ClassReader> classes = new ConcurrentHashMap<>();
    final EntityReader[] joinedReferences;
    final CollectionReader[] joinedCollections;

    EntityReader(EntityShape shape) {
        this(shape, false);
    }

    /** @param keyOnly whether the statement is meant to give lazy references, of the right classes */
    EntityReader(EntityShape shape, boolean keyOnly) {
        this.shape = shape;
        List<Slot> id = shape.type().identity().slots();
        this.key = new RowReader(shape.row(), id);
        this.keyOnly = keyOnly;
        this.onlyClass = shape.picker() == null ? classReader(shape.type()) : null;
        this.joinedReferences = new EntityReader[shape.joinedReferences().size()];
        for (int i = 0; i < joinedReferences.length; i++) {
            joinedReferences[i] = new EntityReader(shape.joinedReferences().get(i));
        }
        this.joinedCollections = new CollectionReader[shape.joinedCollections().size()];
        for (int i = 0; i < joinedCollections.length; i++) {
            joinedCollections[i] =
                    new CollectionReader(shape.joinedCollections().get(i));
        }
    }

    EntityType type() {
        return shape.type();
    }

    @Nullable
    Object readKey(Columns result) {
        return key.readKey(result, shape.type().identity().slots());
    }

    ClassReader readClass(Columns result, Object entityKey) {
        if (onlyClass != null) {
            return onlyClass;
        }
        ClassShape picker = Objects.requireNonNull(shape.picker());
        EntityType type = picker.pick(result);
        if (type == null || type.isAbstract()) {
            // The id is shown whatever athanor.log-values says: the cure is to correct that very row.
            throw new PersistenceException(
                    "The " + shape.type() + " with id " + entityKey + " " + picker.fault(result));
        }
        return of(type);
    }

    ClassReader of(EntityType type) {
        if (onlyClass != null && onlyClass.type() == type) {
            return onlyClass;
        }
        ClassReader known = classes.get(type);
        return known != null ? known : classes.computeIfAbsent(type, this::classReader);
    }

    private ClassReader classReader(EntityType type) {
        List<Slot> slots = type.slots();
        Set<Slot> present = new HashSet<>(shape.row().slots());
        BitSet missing = new BitSet();
        BitSet deferred = new BitSet();
        for (Slot slot : slots) {
            if (!present.contains(slot)) {
                (slot.deferredGroup() == null ? missing : deferred).set(slot.index());
            }
        }
        List<Slot> values = slots.subList(type.identity().slots().size(), slots.size());
        return new ClassReader(type, new RowReader(shape.row(), values), missing, deferred);
    }

    /** Whether what the result lacks of an entity may wait for a touch. */
    boolean restMayWait(EntityType type, @Nullable EntityType reached) {
        for (EntityType each = type; each != null && each != reached; each = each.supertype()) {
            Loading loading = shape.subtypes().get(each);
            if (loading == null ? each == type && !keyOnly : loading != Loading.LAZY) {
                return false;
            }
        }
        return true;
    }
}
