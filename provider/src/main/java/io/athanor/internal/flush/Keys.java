package io.athanor.internal.flush;

import io.athanor.internal.model.Associations;
import io.athanor.internal.model.Attribute;
import io.athanor.internal.model.AttributePath;
import io.athanor.internal.model.EntityType;
import io.athanor.internal.model.Identity;
import io.athanor.internal.model.ReferenceMapping;
import io.athanor.internal.model.Rows;
import io.athanor.internal.model.ValueMapping;
import io.athanor.internal.state.Entry;
import io.athanor.internal.state.PersistenceContext;
import jakarta.persistence.CascadeType;
import jakarta.persistence.EntityExistsException;
import java.util.Objects;
import org.jspecify.annotations.Nullable;

/** Gives new entities the keys that come from elsewhere: from an insert, or from a parent. */
public final class Keys {

    private Keys() {}

    /**
     * Gives an entity the key that its own attributes and its parents' keys make.
     *
     * @return false if some part is missing still
     * @throws EntityExistsException if the session has another entity with that key
     */
    public static boolean derive(PersistenceContext context, Entry entry) {
        EntityType type = entry.type();
        Identity identity = type.identity();
        Object[] row = null;
        for (int i = 0; i < type.references().size(); i++) {
            AttributePath path = type.references().get(i);
            ReferenceMapping reference = (ReferenceMapping) path.last().mapping();
            Object parent = makesId(type, reference) ? path.get(entry.entity()) : null;
            if (parent == null) {
                continue;
            }
            Entry parentEntry = context.entryOf(parent);
            Object parentKey = reference.keyOf(parent);
            if (parentKey == null || (parentEntry != null ? !parentEntry.hasKey() : awaitsId(reference, parentKey))) {
                return false;
            }
            if (reference.role() == ReferenceMapping.Role.MAPS_ID) {
                row = row != null ? row : idRow(identity, entry.entity());
                Rows.put(parentKey, row, reference.slots());
            }
        }
        Object key = row == null ? identity.keyOf(entry.entity()) : Rows.key(row, identity.slots());
        if (key != null && row != null) {
            assign(context, entry, row);
        } else if (key != null) {
            claim(context, entry, key);
        }
        return key != null;
    }

    /** Whether a parent that is not managed yet will be, by cascade, and then get an id in the place of its zero. */
    private static boolean awaitsId(ReferenceMapping reference, Object key) {
        return key instanceof Number number
                && number.longValue() == 0
                && reference.relationship().cascades(CascadeType.PERSIST)
                && !reference.target().identity().generated().isEmpty();
    }

    /** Whether a part of the id comes from another entity. */
    public static boolean isDerived(EntityType type) {
        return type.references().stream()
                .anyMatch(path -> makesId(type, (ReferenceMapping) path.last().mapping()));
    }

    private static boolean makesId(EntityType type, ReferenceMapping reference) {
        return reference.slots().get(0).index() < type.identity().slots().size();
    }

    private static @Nullable Object[] idRow(Identity identity, Object entity) {
        @Nullable Object[] row = new Object[identity.slots().size()];
        for (Attribute attribute : identity.attributes()) {
            ((ValueMapping) attribute.mapping()).write(attribute.get(entity), row);
        }
        return row;
    }

    /** Sets the id attributes from the first slots of a row, and files the entry under that key. */
    static void assign(PersistenceContext context, Entry entry, @Nullable Object[] row) {
        Identity identity = entry.type().identity();
        for (Attribute attribute : identity.attributes()) {
            if (!((ValueMapping) attribute.mapping()).matches(attribute.get(entry.entity()), row)) {
                attribute.set(entry.entity(), attribute.read(row, Associations.NONE));
            }
        }
        claim(context, entry, Objects.requireNonNull(Rows.key(row, identity.slots())));
    }

    /** Files an entry under a key, which a removed entity gives up. */
    public static void claim(PersistenceContext context, Entry entry, Object key) {
        Entry other = context.find(entry.type(), key);
        if (other != null && other != entry && other.isAlive()) {
            throw new EntityExistsException("The session already has another " + other.type() + " with "
                    + other.type().names().id(key, "the same id")
                    + ". Change that instance, or merge this one into it.");
        }
        context.setKey(entry, key);
    }
}
