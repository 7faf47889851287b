package io.athanor.internal.query.criteria;

import java.io.Serializable;
import java.util.ArrayList;
import java.util.List;
import org.jspecify.annotations.Nullable;

/**
 * Where a root or a join stands in its query.
 *
 * @param javaType of what it ranges over
 * @param joins all that hang off the same root, in the order that they were made, which puts each after its parent
 * @param original the root or join of which this is another view: a treated one, or one correlated to a subquery
 */
record Place(
        UnitTypes types,
        Class<?> javaType,
        List<JoinNode<?, ?>> joins,
        @Nullable FromNode<?, ?> original,
        boolean correlated)
        implements Serializable {

    /** @throws IllegalArgumentException if no entity is of the class */
    static Place root(UnitTypes types, Class<?> javaType) {
        types.ofRoot(javaType);
        return new Place(types, javaType, new ArrayList<>(), null, false);
    }

    Place joined(Class<?> target) {
        return new Place(types, target, joins, null, false);
    }

    Place treated(FromNode<?, ?> from, Class<?> subclass) {
        return new Place(types, subclass, joins, from, false);
    }

    Place correlated(FromNode<?, ?> from) {
        return new Place(types, javaType, new ArrayList<>(), from, true);
    }
}
