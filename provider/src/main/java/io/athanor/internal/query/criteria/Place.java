package io.athanor.internal.query.criteria;

import jakarta.persistence.metamodel.Metamodel;
import jakarta.persistence.metamodel.Type;
import java.util.ArrayList;
import java.util.List;
import org.jspecify.annotations.Nullable;

/**
 * Where a root or a join stands in its query.
 *
 * @param javaType of what it ranges over
 * @param type where attributes are looked up: for an interface, the first entity that implements it
 * @param joins all that hang off the same root, in the order that they were made, which puts each after its parent
 * @param original the root or join of which this is another view: a treated one, or one correlated to a subquery
 */
record Place(
        Metamodel metamodel,
        Class<?> javaType,
        Type<?> type,
        List<JoinNode<?, ?>> joins,
        @Nullable FromNode<?, ?> original,
        boolean correlated) {

    static Place root(Metamodel metamodel, Class<?> javaType) {
        Type<?> type;
        try {
            type = metamodel.entity(javaType);
        } catch (IllegalArgumentException noEntity) {
            type = metamodel.getEntities().stream()
                    .filter(entity -> javaType != null
                            && javaType != Object.class
                            && javaType.isAssignableFrom(entity.getJavaType()))
                    .findFirst()
                    .orElseThrow(() -> noEntity);
        }
        return new Place(metamodel, javaType, type, new ArrayList<>(), null, false);
    }

    Place joined(Type<?> target) {
        return new Place(metamodel, target.getJavaType(), target, joins, null, false);
    }

    Place treated(FromNode<?, ?> from, Type<?> subtype) {
        return new Place(metamodel, subtype.getJavaType(), subtype, joins, from, false);
    }

    Place correlated(FromNode<?, ?> from) {
        return new Place(metamodel, javaType, type, new ArrayList<>(), from, true);
    }
}
