package io.athanor.internal.mapping;

import io.athanor.annotations.Json;
import io.athanor.annotations.StoredAs;
import io.athanor.internal.access.Instantiator;
import io.athanor.internal.mapping.source.JavaType;
import io.athanor.internal.mapping.source.MappingFault;
import io.athanor.internal.model.BasicType;
import io.athanor.internal.model.BasicTypes;
import io.athanor.internal.model.JsonBinding;
import io.athanor.internal.sql.SqlType;
import io.athanor.types.ValueType;
import java.lang.annotation.Annotation;
import java.lang.reflect.Constructor;
import java.util.Objects;
import java.util.function.Supplier;
import org.jspecify.annotations.Nullable;

/** The basic types that {@code @StoredAs} and {@code @Json} ask for. */
final class CustomTypes {
    private final Instances instances;
    private final ValueTypes columns;
    private @Nullable JsonBinding json;

    CustomTypes(Instances instances, ValueTypes columns) {
        this.instances = instances;
        this.columns = columns;
    }

    /** @param annotation {@code @Json}, {@code @StoredAs}, or an annotation of the user's that has {@code @StoredAs} */
    BasicType of(JavaType type, Annotation annotation, boolean lob, String where) {
        return annotation instanceof Json ? json(type, where) : valueType(type, annotation, lob, where);
    }

    private BasicType json(JavaType type, String where) {
        if (type.raw() == String.class) {
            return new BasicType(String.class, SqlType.Scalar.JSON, null);
        }
        try {
            json = json == null ? new JsonBinding() : json;
        } catch (RuntimeException | NoClassDefFoundError e) {
            throw new MappingFault(
                    where,
                    "@Json needs an implementation of Jakarta JSON Binding. Add one, such as org.eclipse:yasson");
        }
        return json.typeFor(BasicTypes.boxed(type.raw()), type.reflected());
    }

    @SuppressWarnings("unchecked") // Its types have been checked against the attribute's.
    private BasicType valueType(JavaType type, Annotation annotation, boolean lob, String where) {
        Class<?> implementation = (annotation instanceof StoredAs direct
                        ? direct
                        : annotation.annotationType().getAnnotation(StoredAs.class))
                .value();
        JavaType attribute = JavaType.of(implementation).argument(ValueType.class, 0);
        JavaType column = JavaType.of(implementation).argument(ValueType.class, 1);
        Class<?> actual = BasicTypes.boxed(type.raw());
        if (attribute == null || column == null || !attribute.raw().isAssignableFrom(actual)) {
            throw new MappingFault(
                    where,
                    "it is of type " + type + ", which " + implementation.getName()
                            + " does not store. Have that implement ValueType<" + type + ", ...>");
        }
        Supplier<?> instance = instances.of(implementation);
        for (Constructor<?> constructor : implementation.getDeclaredConstructors()) {
            if (constructor.getParameterCount() == 1
                    && constructor.getParameterTypes()[0] == annotation.annotationType()) {
                Object configured = configure(constructor, annotation, where);
                instance = () -> configured;
            }
        }
        return BasicTypes.custom(
                actual, columns.ofColumn(column, lob, where), (Supplier<ValueType<Object, Object>>) instance);
    }

    private static Object configure(Constructor<?> constructor, Annotation annotation, String where) {
        try {
            return new Instantiator(constructor).create(annotation);
        } catch (RuntimeException e) {
            throw new MappingFault(
                    where,
                    constructor.getName() + " refuses " + annotation + ": "
                            + Objects.requireNonNullElse(e.getCause(), e));
        }
    }
}
