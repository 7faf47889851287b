package io.athanor.internal.mapping;

import io.athanor.annotations.Json;
import io.athanor.annotations.StoredAs;
import io.athanor.internal.mapping.source.Annotations;
import io.athanor.internal.mapping.source.Faults;
import io.athanor.internal.mapping.source.JavaType;
import io.athanor.internal.mapping.source.MappingFault;
import io.athanor.internal.model.BasicType;
import io.athanor.internal.model.BasicTypes;
import io.athanor.internal.sql.SqlType;
import io.athanor.internal.sql.SqlType.Scalar;
import jakarta.persistence.AttributeConverter;
import jakarta.persistence.Convert;
import jakarta.persistence.EnumType;
import jakarta.persistence.Enumerated;
import jakarta.persistence.Lob;
import jakarta.persistence.MapKeyEnumerated;
import jakarta.persistence.MapKeyTemporal;
import jakarta.persistence.TemporalType;
import java.io.Serializable;
import java.lang.annotation.Annotation;
import java.util.ArrayList;
import java.util.Calendar;
import java.util.Collection;
import java.util.Date;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.function.Supplier;
import org.jspecify.annotations.Nullable;

/** Picks the basic type of an attribute, an element or a key, from its class, its annotations and the converters. */
@SuppressWarnings("deprecation") // @Temporal is deprecated, and still has to be obeyed.
final class ValueTypes {

    /**
     * What the mapping says of a value.
     *
     * @param custom {@code @Json}, {@code @StoredAs}, or the user's annotation that stands for one
     * @param autoApply whether a converter may apply by itself, as it may not to an id or a version
     */
    record Hints(
            @Nullable Convert convert,
            @Nullable EnumType enumerated,
            @Nullable TemporalType temporal,
            boolean lob,
            @Nullable Annotation custom,
            boolean autoApply) {

        static final Hints NONE = new Hints(null, null, null, false, null, false);

        static Hints ofValue(Annotations annotations, @Nullable Convert convert, boolean autoApply) {
            Enumerated enumerated = annotations.get(Enumerated.class);
            jakarta.persistence.Temporal temporal = annotations.get(jakarta.persistence.Temporal.class);
            return new Hints(
                    convert,
                    enumerated == null ? null : enumerated.value(),
                    temporal == null ? null : temporal.value(),
                    annotations.has(Lob.class),
                    custom(annotations),
                    autoApply);
        }

        private static @Nullable Annotation custom(Annotations annotations) {
            for (Annotation annotation : annotations.hasExtensions() ? annotations.all() : List.<Annotation>of()) {
                if (annotation instanceof Json
                        || annotation instanceof StoredAs
                        || annotation.annotationType().isAnnotationPresent(StoredAs.class)) {
                    return annotation;
                }
            }
            return null;
        }

        /** Whether the value goes into one column, whatever its class. */
        boolean makesBasic() {
            return lob || custom != null || (convert != null && !convert.disableConversion());
        }

        static Hints ofKey(Annotations annotations, @Nullable Convert convert) {
            MapKeyEnumerated enumerated = annotations.get(MapKeyEnumerated.class);
            MapKeyTemporal temporal = annotations.get(MapKeyTemporal.class);
            return new Hints(
                    convert,
                    enumerated == null ? null : enumerated.value(),
                    temporal == null ? null : temporal.value(),
                    false,
                    null,
                    true);
        }
    }

    private record Known(Class<?> type, JavaType attribute, JavaType column, boolean autoApply) {}

    private final Instances instances;
    private final ClassLoader loader;
    private final CustomTypes customTypes;
    private final List<Known> converters = new ArrayList<>();

    ValueTypes(Instances instances, ClassLoader loader) {
        this.instances = instances;
        this.loader = loader;
        this.customTypes = new CustomTypes(instances, this);
    }

    void addConverter(Class<?> type, boolean autoApply) {
        converters.add(describe(type, autoApply, type.getName()));
    }

    private static Known describe(Class<?> type, boolean autoApply, String where) {
        JavaType attribute = JavaType.of(type).argument(AttributeConverter.class, 0);
        JavaType column = JavaType.of(type).argument(AttributeConverter.class, 1);
        if (attribute == null || column == null) {
            throw new MappingFault(
                    where,
                    "the converter " + type.getName() + " does not say what it converts."
                            + " Have it implement AttributeConverter<X, Y>, with both types given");
        }
        return new Known(type, attribute, column, autoApply);
    }

    /** The classes that only a converter can store, and the enums that one stores, for use in queries. */
    Map<Class<?>, BasicType> autoApplied(Faults faults) {
        Map<Class<?>, BasicType> types = new HashMap<>();
        for (Known converter : converters) {
            Class<?> type = converter.attribute().raw();
            if (converter.autoApply()
                    && converter.attribute().arguments().isEmpty()
                    && (type.isEnum() || BasicTypes.of(type) == null)) {
                try {
                    types.put(
                            type,
                            converted(
                                    JavaType.of(type),
                                    converter,
                                    Hints.NONE,
                                    converter.type().getName()));
                } catch (MappingFault fault) {
                    faults.add(fault);
                }
            }
        }
        return types;
    }

    BasicType of(JavaType type, Hints hints, String where) {
        if (hints.custom() != null) {
            return customTypes.of(type, hints.custom(), hints.lob(), where);
        }
        Known converter = converter(type, hints, where);
        return converter == null ? plain(type, hints, where) : converted(type, converter, hints, where);
    }

    private @Nullable Known converter(JavaType type, Hints hints, String where) {
        Convert convert = hints.convert();
        if (convert != null && convert.disableConversion()) {
            return null;
        }
        if (convert != null && convert.converter() != AttributeConverter.class) {
            return describe(convert.converter(), false, where);
        }
        if (convert == null && (!hints.autoApply() || hints.enumerated() != null || hints.temporal() != null)) {
            return null;
        }
        List<Known> fitting = fitting(type, true);
        if (fitting.isEmpty() && convert != null) {
            fitting = fitting(type, false);
            if (fitting.isEmpty()) {
                throw new MappingFault(
                        where,
                        "@Convert names no converter, and the unit has none for " + type
                                + ". Name one with converter=");
            }
        }
        if (fitting.size() > 1) {
            throw new MappingFault(
                    where,
                    "both " + fitting.get(0).type().getName() + " and "
                            + fitting.get(1).type().getName() + " convert " + type
                            + ". Choose one with @Convert(converter=...)");
        }
        return fitting.isEmpty() ? null : fitting.get(0);
    }

    private List<Known> fitting(JavaType type, boolean autoApply) {
        List<Known> fitting = new ArrayList<>(0);
        for (Known converter : converters) {
            JavaType wanted = converter.attribute();
            if (converter.autoApply() == autoApply
                    && wanted.raw() == BasicTypes.boxed(type.raw())
                    && (wanted.arguments().isEmpty() || wanted.arguments().equals(type.arguments()))) {
                fitting.add(converter);
            }
        }
        return fitting;
    }

    @SuppressWarnings("unchecked") // The converter's types have been checked against the attribute's.
    private BasicType converted(JavaType type, Known converter, Hints hints, String where) {
        Class<?> actual = BasicTypes.boxed(type.raw());
        Class<?> wanted = converter.attribute().raw();
        if (!wanted.isAssignableFrom(actual) && !actual.isAssignableFrom(wanted)) {
            throw new MappingFault(
                    where,
                    "it is of type " + type + ", but " + converter.type().getName() + " converts "
                            + converter.attribute() + ". Use a converter for " + type);
        }
        BasicType column = ofColumn(converter.column(), hints.lob(), where);
        Supplier<?> instance = instances.of(converter.type());
        return BasicTypes.converted(actual, column, (Supplier<AttributeConverter<Object, Object>>) instance);
    }

    /** The type of what a converter or a custom type gives. */
    BasicType ofColumn(JavaType type, boolean lob, String where) {
        if (type.raw() == Object.class && !lob) {
            throw new MappingFault(
                    where,
                    "the conversion gives an Object, which tells no column type. Convert to a basic type, such as String;"
                            + " for a JSON column, use @Json");
        }
        return plain(type, new Hints(null, null, null, lob, null, false), where);
    }

    private BasicType plain(JavaType type, Hints hints, String where) {
        BasicType basic = unannotated(type, hints, where);
        if (!hints.lob() || basic.sqlType() == Scalar.CLOB || basic.sqlType() == Scalar.BLOB) {
            return basic;
        }
        if (basic.sqlType() == Scalar.VARCHAR) {
            return new BasicType(basic.javaType(), Scalar.CLOB, basic.conversion());
        }
        BasicType binary =
                basic.sqlType() == Scalar.VARBINARY ? basic : BasicTypes.serialized(basic.javaType(), loader);
        return new BasicType(binary.javaType(), Scalar.BLOB, binary.conversion());
    }

    private BasicType unannotated(JavaType type, Hints hints, String where) {
        Class<?> raw = type.raw();
        if (raw.isEnum()) {
            return EnumTypes.of(raw, hints.enumerated(), where);
        }
        JavaType element = raw.isArray() ? JavaType.of(raw.getComponentType()) : type.argument(Collection.class, 0);
        if (hints.enumerated() != null && (element == null || !element.raw().isEnum())) {
            throw new MappingFault(
                    where, "it is marked as enumerated, but " + type + " is no enum. Remove the annotation");
        }
        if (hints.temporal() != null && (Date.class.isAssignableFrom(raw) || Calendar.class.isAssignableFrom(raw))) {
            return BasicTypes.temporal(
                    raw,
                    switch (hints.temporal()) {
                        case DATE -> Scalar.DATE;
                        case TIME -> Scalar.TIME;
                        case TIMESTAMP -> Scalar.TIMESTAMP;
                    });
        }
        BasicType known = BasicTypes.of(raw);
        if (element != null
                && BasicTypes.of(element.raw()) != null
                && (known == null || known.sqlType() instanceof SqlType.ArrayOf)) {
            known = BasicTypes.array(raw, unannotated(element, hints, where));
        }
        if (known != null) {
            return known;
        }
        if (Serializable.class.isAssignableFrom(raw) || hints.lob()) {
            return BasicTypes.serialized(raw, loader);
        }
        throw new MappingFault(
                where,
                Collection.class.isAssignableFrom(raw) || Map.class.isAssignableFrom(raw)
                        ? "a " + type
                                + " does not fit one column. Add @OneToMany, @ManyToMany, @ElementCollection or @Convert, or mark it @Transient"
                        : "there is no column type for " + raw.getName()
                                + ". Make that class @Embeddable, give the attribute a converter, or mark it @Transient");
    }
}
