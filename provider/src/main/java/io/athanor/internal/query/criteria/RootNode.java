package io.athanor.internal.query.criteria;

import io.athanor.internal.query.syntax.Sentence;
import io.athanor.internal.query.syntax.Term;
import jakarta.persistence.criteria.Path;
import jakarta.persistence.criteria.Root;
import jakarta.persistence.metamodel.EntityType;
import jakarta.persistence.metamodel.Type;
import org.jspecify.annotations.Nullable;

/** An entity that a query ranges over. */
final class RootNode<X> extends FromNode<X, X> implements Root<X> {

    RootNode(Place place) {
        super(place);
    }

    Sentence.Declaration declaration(Lowering lowering) {
        String name = getJavaType() == getModel().getJavaType()
                ? getModel().getName()
                : getJavaType().getName();
        return new Sentence.Declaration(new Term.Name(name, Term.NOWHERE), lowering.variable(this), null, false, null);
    }

    @Override
    Type<?> declaredType() {
        return types().ofRoot(getJavaType());
    }

    @Override
    <T> FromNode<?, T> at(Place other) {
        return new RootNode<>(other);
    }

    @Override
    @SuppressWarnings("unchecked") // It was made from this type.
    public EntityType<X> getModel() {
        return (EntityType<X>) valueType();
    }

    @Override
    public @Nullable Path<?> getParentPath() {
        return null;
    }
}
