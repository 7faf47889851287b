package io.athanor.internal.query.graph;

import io.athanor.internal.model.AttributeOwner;
import jakarta.persistence.Subgraph;

/** The part of a graph that starts from an attribute's value or key, or from a subclass of the root. */
final class Branch<T> extends NodeSet<T> implements Subgraph<T> {

    Branch(AttributeOwner owner, int depth) {
        super(owner, depth);
    }

    @Override
    @SuppressWarnings("unchecked") // It was asked for by this class.
    public Class<T> getClassType() {
        return (Class<T>) owner.javaType();
    }
}
