package io.athanor.internal.mapping;

import io.athanor.internal.access.Property;
import io.athanor.internal.mapping.source.MappingFault;
import io.athanor.internal.model.BasicType;
import io.athanor.internal.model.BasicTypes;
import io.athanor.internal.model.EnumConversion;
import io.athanor.internal.sql.SqlType.Scalar;
import jakarta.persistence.EnumType;
import jakarta.persistence.EnumeratedValue;
import java.lang.reflect.Field;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Objects;
import java.util.Set;
import org.jspecify.annotations.Nullable;

/** How an enum is stored: by position, by name, or by its {@code @EnumeratedValue}. */
final class EnumTypes {

    private EnumTypes() {}

    static BasicType of(Class<?> type, @Nullable EnumType declared, String where) {
        for (Field field : type.getDeclaredFields()) {
            if (field.isAnnotationPresent(EnumeratedValue.class)) {
                return byField(type, field, declared, where);
            }
        }
        return declared == EnumType.STRING ? EnumConversion.byName(type) : Objects.requireNonNull(BasicTypes.of(type));
    }

    private static BasicType byField(Class<?> type, Field field, @Nullable EnumType declared, String where) {
        String name = type.getName() + "." + field.getName();
        BasicType value = BasicTypes.of(field.getType());
        List<Scalar> allowed = List.of(Scalar.TINYINT, Scalar.SMALLINT, Scalar.INTEGER, Scalar.VARCHAR, Scalar.CHAR);
        if (value == null || !(value.sqlType() instanceof Scalar scalar) || !allowed.contains(scalar)) {
            throw new MappingFault(
                    name,
                    "an @EnumeratedValue cannot be a " + field.getType().getSimpleName()
                            + ". Make it a byte, short, int or String");
        }
        boolean text = scalar.storedClass() == String.class;
        if (declared != null && text != (declared == EnumType.STRING)) {
            throw new MappingFault(
                    where,
                    "it asks for " + declared + ", but the @EnumeratedValue " + name + " is "
                            + (text ? "text" : "a number") + ". Remove @Enumerated, which then follows the field");
        }
        Set<Object> values = new LinkedHashSet<>();
        Property property = Property.ofField(field);
        for (Object constant : type.getEnumConstants()) {
            Object stored = value.toStored(property.get(constant));
            if (stored == null || !values.add(stored)) {
                throw new MappingFault(
                        name,
                        "the @EnumeratedValue of " + constant
                                + " is null, or the same as another constant's. Give each a value of its own");
            }
        }
        return EnumConversion.byValues(type, scalar, List.copyOf(values));
    }
}
