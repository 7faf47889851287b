package io.athanor.internal.query.criteria;

import jakarta.persistence.metamodel.Metamodel;
import java.util.ArrayList;
import java.util.List;
import org.jspecify.annotations.Nullable;
import jakarta.persistence.metamodel.Type;

/**
 * Where a root or a join stands in its query.
 *
 * @param type of what it ranges over
 * @param joins all that hang off the same root, in the order that they were made, which puts each after its parent
 * @param original the root or join of which this is another view: a treated one, or one correlated to a subquery
 */
record Place(Metamodel metamodel, Type<?> type, List<JoinNode<?, ?>> joins, @Nullable FromNode<?, ?> original, boolean correlated) {

    static Place root(Metamodel metamodel, Type<?> type) { return new Place(metamodel, type, new ArrayList<>(), null, false); }

    Place joined(Type<?> target) { return new Place(metamodel, target, joins, null, false); }

    Place treated(FromNode<?, ?> from, Type<?> subtype) { return new Place(metamodel, subtype, joins, from, false); }

    Place correlated(FromNode<?, ?> from) { return new Place(metamodel, type, new ArrayList<>(), from, true); }
}
