package io.athanor.internal.load;

import io.athanor.internal.model.EntityType;
import io.athanor.internal.model.ReferenceMapping;

/** What a load has to read of a to-one's target before the owner can be filled in. */
enum Need {
    /** A lazy reference can be made from the foreign key. */
    NOTHING,
    /** Its class, or whether it exists. */
    CLASS,
    /** The entity itself. */
    ENTITY;

    static Need of(ReferenceMapping reference, Reading reading, Loader loader) {
        EntityType target = reference.target();
        if (reading.isEager(reference, reference.relationship())
                || reference.role() == ReferenceMapping.Role.SHARED_KEY
                || reference.relationship().condition() != null
                || !reference.byId()) {
            return ENTITY;
        }
        if (!target.subtypes().isEmpty() && !target.shared()) {
            return CLASS;
        }
        return !loader.access(target).canBeLazy() ? ENTITY : target.isFiltered() ? CLASS : NOTHING;
    }

    /** Whether a foreign key with no entity behind it is a null, rather than a fault. */
    static boolean mayBeAbsent(ReferenceMapping reference) {
        return reference.role() == ReferenceMapping.Role.SHARED_KEY
                || reference.relationship().condition() != null
                || reference.target().isFiltered();
    }
}
