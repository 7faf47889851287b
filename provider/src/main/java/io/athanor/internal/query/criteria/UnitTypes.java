package io.athanor.internal.query.criteria;

import io.athanor.internal.metamodel.AthanorMetamodel;
import io.athanor.internal.metamodel.LiveMetamodels;
import jakarta.persistence.metamodel.EntityType;
import java.io.IOException;
import java.io.ObjectOutputStream;
import java.io.Serializable;
import java.util.Set;
import org.jspecify.annotations.Nullable;

/**
 * Where the nodes of one query look up their types. A metamodel is not serialized: a deserialized query finds one in
 * its own JVM when it first needs it, so it may be read before the factory is created.
 */
final class UnitTypes implements Serializable {
    private static final long serialVersionUID = 1;

    private transient @Nullable AthanorMetamodel metamodel;
    /** The class of the latest root. It tells units apart, also those that differ only in their class loaders. */
    private Class<?> root = Object.class;

    private int fingerprint;

    UnitTypes(AthanorMetamodel metamodel) {
        this.metamodel = metamodel;
    }

    <X> EntityType<X> entity(Class<X> type) {
        return metamodel().entity(type);
    }

    Set<EntityType<?>> entities() {
        return metamodel().getEntities();
    }

    /** The entity of a root's class. For an interface or a mapped superclass, it is the first entity below that. */
    EntityType<?> ofRoot(Class<?> type) {
        EntityType<?> found;
        try {
            found = entity(type);
        } catch (IllegalArgumentException noEntity) {
            found = entities().stream()
                    .filter(entity ->
                            type != null && type != Object.class && type.isAssignableFrom(entity.getJavaType()))
                    .findFirst()
                    .orElseThrow(() -> noEntity);
        }
        root = type;
        return found;
    }

    private AthanorMetamodel metamodel() {
        AthanorMetamodel known = metamodel != null ? metamodel : LiveMetamodels.find(root, fingerprint);
        if (known == null) {
            throw new IllegalArgumentException("This deserialized query is over " + root.getName()
                    + ", which no persistence unit here has. Create the factory of its unit before you use the query.");
        }
        metamodel = known;
        return known;
    }

    private void writeObject(ObjectOutputStream out) throws IOException {
        if (metamodel != null) {
            fingerprint = metamodel.fingerprint();
        }
        out.defaultWriteObject();
    }
}
