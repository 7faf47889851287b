package io.athanor.internal.query.criteria;

import io.athanor.internal.query.syntax.Keyword;
import io.athanor.internal.query.syntax.Term;
import jakarta.persistence.criteria.MapJoin;
import jakarta.persistence.criteria.Path;
import jakarta.persistence.metamodel.Attribute;
import jakarta.persistence.metamodel.Bindable;
import jakarta.persistence.metamodel.EntityType;
import jakarta.persistence.metamodel.MapAttribute;
import jakarta.persistence.metamodel.SingularAttribute;
import jakarta.persistence.metamodel.Type;
import java.util.List;
import org.jspecify.annotations.Nullable;

/** Any path that is not a root or a join. It equals one that is made in the same way, so either is a tuple's key. */
abstract sealed class Step<X> extends PathNode<X> {
    final PathNode<?> origin;
    /** Tells it from the other steps that start at the origin. */
    final String name;

    private Step(PathNode<?> origin, String name, Class<?> javaType) {
        super(origin.types(), javaType);
        this.origin = origin;
        this.name = name;
    }

    abstract Bindable<?> model();

    @Override
    @SuppressWarnings("unchecked") // The caller chose X for the attribute.
    public final Bindable<X> getModel() {
        return (Bindable<X>) model();
    }

    @Override
    public @Nullable Path<?> getParentPath() {
        return origin;
    }

    @Override
    public final boolean equals(@Nullable Object other) {
        return other instanceof Step<?> that && name.equals(that.name) && origin.equals(that.origin);
    }

    @Override
    public final int hashCode() {
        return name.hashCode();
    }

    /** To an attribute. */
    static final class Get<X> extends Step<X> {
        private transient @Nullable Attribute<?, ?> attribute;

        Get(PathNode<?> origin, Attribute<?, ?> attribute) {
            super(origin, attribute.getName(), attribute.getJavaType());
            this.attribute = attribute;
        }

        @Override
        Bindable<?> model() {
            if (attribute == null) {
                attribute = origin.attribute(name);
            }
            return (Bindable<?>) attribute;
        }

        @Override
        @Nullable
        Type<?> valueType() {
            return model() instanceof SingularAttribute<?, ?> singular ? singular.getType() : null;
        }

        @Override
        public Term lower(Lowering lowering) {
            return new Term.Member(lowering.term(origin), name, Term.NOWHERE);
        }
    }

    /** To what a {@code @Through} or a {@code @Synonym} names across a collection, which is a collection itself. */
    static final class Across<X> extends Step<X> {
        private final PathNode<?> collection;

        Across(PathNode<?> origin, String name, PathNode<?> collection) {
            super(origin, name, collection.getJavaType());
            this.collection = collection;
        }

        @Override
        Bindable<?> model() {
            return collection.getModel();
        }

        @Override
        @Nullable
        Type<?> valueType() {
            return null;
        }

        @Override
        public Term lower(Lowering lowering) {
            return new Term.Member(lowering.term(origin), name, Term.NOWHERE);
        }
    }

    /** To the same entity, seen as a subclass. */
    static final class Treated<X> extends Step<X> {
        Treated(PathNode<?> origin, EntityType<X> subtype) {
            super(origin, "as " + subtype.getName(), subtype.getJavaType());
        }

        @Override
        EntityType<?> model() {
            return types().entity(getJavaType());
        }

        @Override
        Type<?> valueType() {
            return model();
        }

        @Override
        public @Nullable Path<?> getParentPath() {
            return origin.getParentPath();
        }

        @Override
        public Term lower(Lowering lowering) {
            return new Term.Treat(lowering.term(origin), model().getName(), Term.NOWHERE);
        }
    }

    /** To the key of a joined map. */
    static final class Key<X> extends Step<X> {
        Key(JoinNode<?, ?> map, Class<X> keyClass) {
            super(map, "key()", keyClass);
        }

        private MapAttribute<?, ?, ?> map() {
            return ((MapJoin<?, ?, ?>) origin).getModel();
        }

        @Override
        Bindable<?> model() {
            return valueType() instanceof Bindable<?> entity ? entity : map();
        }

        @Override
        Type<?> valueType() {
            return map().getKeyType();
        }

        @Override
        public Term lower(Lowering lowering) {
            return new Term.Form(Keyword.KEY, List.of(lowering.term(origin)), Term.NOWHERE);
        }
    }
}
