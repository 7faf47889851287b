package io.athanor.internal.model;

import io.athanor.Loading;
import jakarta.persistence.CascadeType;
import jakarta.persistence.metamodel.Attribute.PersistentAttributeType;
import java.util.Set;
import org.jspecify.annotations.Nullable;

/**
 * What a relationship or an element collection does, apart from how it is stored.
 *
 * @param name the entity and the attribute, for messages: {@code Order.lines}
 * @param cascades never holds {@code ALL}, and holds {@code REMOVE} if orphans are removed
 * @param loading the standard's eager is {@code BATCH}
 * @param condition {@code @Where}: JPQL on the target
 * @param twoWay whether the two sides are kept in step; both have the same
 */
public record Relationship(
        String name,
        PersistentAttributeType kind,
        Set<CascadeType> cascades,
        boolean orphanRemoval,
        Loading loading,
        @Nullable String condition,
        boolean twoWay) {

    public boolean cascades(CascadeType operation) {
        return cascades.contains(operation);
    }

    public boolean eager() {
        return loading == Loading.JOIN || loading == Loading.BATCH;
    }
}
