package io.athanor.internal.query.tree;

import io.athanor.internal.model.EntityType;
import org.jspecify.annotations.Nullable;

/**
 * One item of a from clause. The clause is a flat list, in the order written: a root starts a new item of the cross
 * product, and a join attaches to all that is before it.
 */
public sealed interface Source {

    /** Unique in the whole statement, subqueries and the operands of set operations included. */
    int id();

    /** Of the source's {@linkplain Path.Variable variable}. */
    QueryType type();

    default Path.Variable variable() {
        return new Path.Variable(id(), type());
    }

    enum JoinKind {
        INNER,
        LEFT,
        RIGHT
    }

    record Root(int id, EntityType entity) implements Source {
        @Override
        public QueryType type() {
            return new QueryType.Entity(entity);
        }
    }

    /**
     * A join over a relationship, an element collection, an embedded value, or a map's key. In a subquery the path may
     * start in an enclosing query, and such a join may be the first source.
     *
     * @param path a {@link Path.Get} or a {@link Path.Index}
     * @param subtype the class that {@code treat} narrows the join to: other targets do not match
     * @param fetch whether the owner's attribute is to be loaded. The owner is then selected, or fetched itself
     */
    record Join(
            int id,
            JoinKind kind,
            Path path,
            @Nullable EntityType subtype,
            @Nullable Condition on,
            boolean fetch) implements Source {
        @Override
        public QueryType type() {
            if (subtype != null) {
                return new QueryType.Entity(subtype);
            }
            QueryType type = path.type();
            return type instanceof QueryType.Plural plural
                    ? QueryType.of(plural.mapping().layout().element())
                    : type;
        }
    }

    /** A join to an entity by a condition alone. It is never the first source. */
    record EntityJoin(
            int id,
            JoinKind kind,
            EntityType entity,
            @Nullable Condition on) implements Source {
        @Override
        public QueryType type() {
            return new QueryType.Entity(entity);
        }
    }
}
