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
import jakarta.persistence.metamodel.PluralAttribute;
import jakarta.persistence.metamodel.SingularAttribute;
import jakarta.persistence.metamodel.Type;
import java.io.Serializable;
import java.util.ArrayList;
import java.util.List;
import org.jspecify.annotations.Nullable;

/** A join or a fetch. Each is both, because applications cast a fetch to a join to put conditions on it. */
class JoinNode<Z, X> extends FromNode<Z, X> implements Join<Z, X>, Fetch<Z, X> {

    /** What a join shares with its treated and correlated views. */
    static final class Link implements Serializable {
        private final FromNode<?, ?> parent;
        private final @Nullable String name;
        private transient @Nullable Attribute<?, ?> attribute;
        private final JoinType type;
        private final boolean fetch;
        private @Nullable Predicate on;

        /** @param attribute null for a join to an entity */
        Link(FromNode<?, ?> parent, @Nullable Attribute<?, ?> attribute, JoinType type, boolean fetch) {
            this.parent = parent;
            this.name = attribute == null ? null : attribute.getName();
            this.attribute = attribute;
            this.type = type;
            this.fetch = fetch;
        }

        FromNode<?, ?> parent() {
            return parent;
        }

        @Nullable
        Attribute<?, ?> attribute() {
            if (attribute == null && name != null) {
                attribute = parent.attribute(name);
            }
            return attribute;
        }

        boolean fetch() {
            return fetch;
        }
    }

    private final Link link;
    /** The subclasses that it has been treated as. */
    private final List<Class<?>> treatedAs = new ArrayList<>(0);

    JoinNode(Place place, Link link) {
        super(place);
        this.link = link;
    }

    Link link() {
        return link;
    }

    static Type<?> targetOf(Attribute<?, ?> attribute) {
        return attribute instanceof PluralAttribute<?, ?, ?> plural
                ? plural.getElementType()
                : ((SingularAttribute<?, ?>) attribute).getType();
    }

    @Override
    Type<?> declaredType() {
        Attribute<?, ?> attribute = link.attribute();
        return attribute == null ? types().entity(getJavaType()) : targetOf(attribute);
    }

    @Override
    <T> PathNode<T> treatAs(EntityType<T> subtype) {
        if (!treatedAs.contains(subtype.getJavaType())) {
            treatedAs.add(subtype.getJavaType());
        }
        return super.treatAs(subtype);
    }

    /**
     * The declaration of a join that the query sees only through {@code treat}. If that is as one subclass, it is
     * JPQL's {@code join treat(... as Subclass)}, to which entities of other classes are no match.
     */
    Sentence.Declaration narrowed(Sentence.Declaration whole) {
        if (treatedAs.size() != 1
                || link.fetch
                || link.type == JoinType.RIGHT
                || !getJavaType().isAssignableFrom(treatedAs.get(0))) {
            return whole;
        }
        String subclass = types().entity(treatedAs.get(0)).getName();
        Term target = link.name == null
                ? new Term.Name(subclass, Term.NOWHERE)
                : new Term.Treat(whole.target(), subclass, Term.NOWHERE);
        return new Sentence.Declaration(target, whole.variable(), whole.join(), false, whole.on());
    }

    boolean isTreated() {
        return !treatedAs.isEmpty();
    }

    Sentence.Declaration declaration(Lowering lowering) {
        Term target = link.name == null
                ? new Term.Name(entityName(), Term.NOWHERE)
                : new Term.Member(lowering.term(link.parent), link.name, Term.NOWHERE);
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
        return (Attribute<? super Z, ?>) link.attribute();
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
        Attribute<?, ?> attribute = link.attribute();
        return (Bindable<X>) (attribute == null || treated ? valueType() : attribute);
    }

    @Override
    public Path<?> getParentPath() {
        return link.parent;
    }
}
