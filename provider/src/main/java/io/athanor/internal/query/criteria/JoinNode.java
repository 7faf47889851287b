package io.athanor.internal.query.criteria;

import io.athanor.internal.query.syntax.Sentence;
import io.athanor.internal.query.syntax.Term;
import io.athanor.internal.query.tree.Source;
import jakarta.persistence.criteria.Expression;
import jakarta.persistence.criteria.Fetch;
import jakarta.persistence.criteria.From;
import jakarta.persistence.criteria.Join;
import jakarta.persistence.criteria.JoinType;
import jakarta.persistence.criteria.Path;
import jakarta.persistence.criteria.Predicate;
import jakarta.persistence.metamodel.Attribute;
import jakarta.persistence.metamodel.Bindable;
import jakarta.persistence.metamodel.EntityType;
import org.jspecify.annotations.Nullable;

/** A join or a fetch. Each is both, because applications cast a fetch to a join to put conditions on it. */
class JoinNode<Z, X> extends FromNode<Z, X> implements Join<Z, X>, Fetch<Z, X> {

    /** What a join shares with its treated and correlated views. */
    static final class Link {
        private final FromNode<?, ?> parent;
        private final @Nullable Attribute<?, ?> attribute;
        private final JoinType type;
        private final boolean fetch;
        private @Nullable Predicate on;

        /** @param attribute null for a join to an entity */
        Link(FromNode<?, ?> parent, @Nullable Attribute<?, ?> attribute, JoinType type, boolean fetch) {
            this.parent = parent;
            this.attribute = attribute;
            this.type = type;
            this.fetch = fetch;
        }

        FromNode<?, ?> parent() {
            return parent;
        }

        @Nullable
        Attribute<?, ?> attribute() {
            return attribute;
        }

        boolean fetch() {
            return fetch;
        }
    }

    private final Link link;

    JoinNode(Place place, Link link) {
        super(place);
        this.link = link;
    }

    Link link() {
        return link;
    }

    Sentence.Declaration declaration(Lowering lowering) {
        Term target = link.attribute == null
                ? new Term.Name(((EntityType<?>) place().type()).getName(), Term.NOWHERE)
                : new Term.Member(lowering.term(link.parent), link.attribute.getName(), Term.NOWHERE);
        Source.JoinKind kind = switch (link.type) {
            case INNER -> Source.JoinKind.INNER;
            case LEFT -> Source.JoinKind.LEFT;
            case RIGHT -> Source.JoinKind.RIGHT;
        };
        return new Sentence.Declaration(target, lowering.variable(this), kind, link.fetch, lowering.optional(link.on));
    }

    @Override
    <T> FromNode<?, T> at(Place other) {
        return PluralJoins.create(other, link);
    }

    @Override
    public Join<Z, X> on(Expression<Boolean> restriction) {
        link.on = PredicateNode.restriction(restriction);
        return this;
    }

    @Override
    public Join<Z, X> on(Predicate... restrictions) {
        link.on = PredicateNode.restriction(restrictions);
        return this;
    }

    @Override
    public @Nullable Predicate getOn() {
        return link.on;
    }

    @Override
    @SuppressWarnings("unchecked") // It was looked up in the parent's type.
    public @Nullable Attribute<? super Z, ?> getAttribute() {
        return (Attribute<? super Z, ?>) link.attribute;
    }

    @Override
    @SuppressWarnings("unchecked") // The parent made this join.
    public From<?, Z> getParent() {
        return (From<?, Z>) link.parent;
    }

    @Override
    public JoinType getJoinType() {
        return link.type;
    }

    @Override
    @SuppressWarnings("unchecked") // Both are bound to what the join ranges over.
    public Bindable<X> getModel() {
        boolean treated = place().original() != null && !isCorrelated();
        return (Bindable<X>) (link.attribute == null || treated ? place().type() : link.attribute);
    }

    @Override
    public Path<?> getParentPath() {
        return link.parent;
    }
}
