package io.athanor.internal.query.plan;

import io.athanor.Loading;
import io.athanor.internal.model.EntityType;
import java.util.List;
import java.util.Map;
import org.jspecify.annotations.Nullable;

/**
 * An entity in the result, or null where its key is.
 *
 * <p>The statement need not select the whole row. An entity is filled in as the deepest class, at or above its own,
 * whose slots are all there; the rest is loaded as {@link #subtypes} says. With the id's slots alone it is a lazy
 * reference of its real class.
 *
 * @param row always has the id's slots, and has the discriminator's if there is one
 * @param picker null if the class can only be {@code type}
 * @param subtypes for each class whose own slots were left out, {@code BATCH} or {@code LAZY}
 * @param joinedReferences entities that the same JDBC row holds for this one's references
 * @param joinedCollections collections of this entity of which the same JDBC row holds an element
 */
public record EntityShape(
        EntityType type,
        RowShape row,
        @Nullable ClassShape picker,
        Map<EntityType, Loading> subtypes,
        List<EntityShape> joinedReferences,
        List<CollectionShape> joinedCollections)
        implements Shape {}
