package io.athanor.internal.query.tree;

import io.athanor.internal.model.Attribute;
import io.athanor.internal.model.CollectionMapping;
import io.athanor.internal.model.EntityType;
import java.util.Objects;

/** A way from a source to something stored. */
public sealed interface Path extends Expression {

    /** The variable that the path starts from. */
    Variable start();

    /**
     * What a source ranges over: an entity, or the element or map value of a collection. It may be a source of an
     * enclosing query.
     *
     * @param source the {@link Source#id}
     */
    record Variable(int source, QueryType type) implements Path {
        @Override
        public Variable start() {
            return this;
        }
    }

    /**
     * An attribute of an entity or an embedded value. Going on from a to-one, of either side, is an inner join that
     * the tree does not list, unless the foreign key already holds what is asked for. Comparing a to-one, or testing it
     * for null, drops no row.
     */
    record Get(Path owner, Attribute attribute) implements Path {
        @Override
        public Variable start() {
            return owner.start();
        }

        @Override
        public QueryType type() {
            return QueryType.of(attribute.mapping());
        }
    }

    /** The id of an entity, as {@link Identity#value} has it. */
    record Id(Path owner) implements Path {
        @Override
        public Variable start() {
            return owner.start();
        }

        @Override
        public QueryType type() {
            return QueryType.of(
                    ((QueryType.Entity) owner.type()).entity().identity().value());
        }
    }

    /**
     * An entity seen as a subclass, whose attributes are null where it is of another class. It drops no row by itself:
     * where the language says so, the tree has a {@link Condition.IsA}.
     */
    record Treat(Path owner, EntityType subtype) implements Path {
        @Override
        public Variable start() {
            return owner.start();
        }

        @Override
        public QueryType type() {
            return new QueryType.Entity(subtype);
        }
    }

    /**
     * The stored position or map key of a joined collection: its layout's index. A key that follows from the element
     * is a path from the element instead.
     */
    record Index(Variable element, CollectionMapping collection) implements Path {
        @Override
        public Variable start() {
            return element;
        }

        @Override
        public QueryType type() {
            return QueryType.of(Objects.requireNonNull(collection.layout().index()));
        }
    }
}
