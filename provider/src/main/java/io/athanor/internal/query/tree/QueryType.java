package io.athanor.internal.query.tree;

import io.athanor.internal.model.AnyMapping;
import io.athanor.internal.model.BasicMapping;
import io.athanor.internal.model.BasicType;
import io.athanor.internal.model.CollectionMapping;
import io.athanor.internal.model.EmbeddedMapping;
import io.athanor.internal.model.EntityType;
import io.athanor.internal.model.Mapping;
import io.athanor.internal.model.ReferenceMapping;
import io.athanor.internal.sql.SqlType;
import java.util.Collection;
import java.util.List;
import java.util.Map;

/** What an expression yields. */
public sealed interface QueryType {
    Basic BOOLEAN = plain(Boolean.class, SqlType.Scalar.BOOLEAN);
    Basic INTEGER = plain(Integer.class, SqlType.Scalar.INTEGER);
    Basic LONG = plain(Long.class, SqlType.Scalar.BIGINT);
    Basic DOUBLE = plain(Double.class, SqlType.Scalar.DOUBLE);
    Basic STRING = plain(String.class, SqlType.Scalar.VARCHAR);

    /** Of a null that nothing gives a type to, or of what a database function returns. */
    Basic UNKNOWN = plain(Object.class, SqlType.Scalar.UNKNOWN);

    /** Never primitive. */
    Class<?> javaType();

    static QueryType of(Mapping mapping) {
        if (mapping instanceof BasicMapping basic) {
            return new Basic(basic.type());
        }
        if (mapping instanceof EmbeddedMapping embedded) {
            return new Embedded(embedded);
        }
        if (mapping instanceof ReferenceMapping reference) {
            return new Entity(reference.target());
        }
        if (mapping instanceof AnyMapping any) {
            return new Any(any);
        }
        CollectionMapping collection = (CollectionMapping) mapping;
        return collection.shape() == CollectionMapping.Shape.ONE
                ? of(collection.layout().element())
                : new Plural(collection);
    }

    private static Basic plain(Class<?> javaType, SqlType sqlType) {
        return new Basic(new BasicType(javaType, sqlType, null));
    }

    /** One column, with the conversion of the attribute that it comes from or is compared with. */
    record Basic(BasicType basic) implements QueryType {
        @Override
        public Class<?> javaType() {
            return basic.javaType();
        }
    }

    record Entity(EntityType entity) implements QueryType {
        @Override
        public Class<?> javaType() {
            return entity.javaType();
        }
    }

    /** A reference to an entity of any class. A path or a join goes on from it only by way of a {@code treat}. */
    record Any(AnyMapping mapping) implements QueryType {
        @Override
        public Class<?> javaType() {
            return mapping.javaType();
        }
    }

    /** An embeddable or an id class. Two of one class, mapped at different places, are compared slot by slot. */
    record Embedded(EmbeddedMapping mapping) implements QueryType {
        @Override
        public Class<?> javaType() {
            return mapping.javaType();
        }
    }

    /** The class of an entity at or below this one. As an argument it is a {@code Class}. */
    record EntityClass(EntityType entity) implements QueryType {
        @Override
        public Class<?> javaType() {
            return Class.class;
        }
    }

    /** A whole collection. Only the path of a {@link Source.Join} has this type. */
    record Plural(CollectionMapping mapping) implements QueryType {
        @Override
        public Class<?> javaType() {
            return mapping.shape().isMap() ? Map.class : Collection.class;
        }
    }

    /** Several values side by side. No parameter has this type. */
    record Row(List<QueryType> parts) implements QueryType {
        @Override
        public Class<?> javaType() {
            return Object[].class;
        }
    }

    /** An object that Java builds from the columns, and the database knows nothing of. */
    record Assembled(Class<?> javaType) implements QueryType {}
}
