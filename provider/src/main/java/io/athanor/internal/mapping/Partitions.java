package io.athanor.internal.mapping;

import io.athanor.annotations.Partition;
import io.athanor.internal.mapping.source.MappingFault;
import io.athanor.internal.mapping.table.ColumnSpec;
import io.athanor.internal.model.Attribute;
import io.athanor.internal.model.BasicMapping;
import io.athanor.internal.model.BasicType;
import io.athanor.internal.model.CollectionMapping;
import io.athanor.internal.model.Numbers;
import io.athanor.internal.model.Slot;
import io.athanor.internal.sql.Identifier;
import io.athanor.internal.text.Nearest;
import java.math.BigDecimal;
import java.util.Arrays;
import java.util.List;
import java.util.UUID;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** Resolves {@code @Partition} to a slot and the value that it has there. */
final class Partitions {

    private Partitions() {}

    /**
     * @param attributes those of the entity whose rows are split; none for the rows of a collection's own table
     * @param place takes a new slot, if no attribute has the column
     */
    static CollectionMapping.Partition of(Partition declared, List<Attribute> attributes, Place place, String where) {
        String name = declared.attribute().strip();
        if (name.isEmpty() == declared.column().isBlank()) {
            throw new MappingFault(where, "@Partition takes an attribute or a column. Give exactly one of the two");
        }
        if (!name.isEmpty() && place.entity() == null) {
            throw new MappingFault(
                    where,
                    "its rows are in the table " + place.table().name()
                            + ", which has no attributes. Name a column of that table, or filter with @Where");
        }
        for (Attribute attribute : attributes) {
            if (attribute.mapping() instanceof BasicMapping basic
                    && (name.isEmpty()
                            ? KeyJoin.spells(declared.column(), basic.slot().column())
                                    && basic.slot().insertable()
                            : attribute.name().equals(name))) {
                if (!basic.slot().insertable()) {
                    throw new MappingFault(
                            where,
                            "@Partition names '" + name
                                    + "', which is read-only. Let it be written, or filter with @Where");
                }
                return new CollectionMapping.Partition(
                        basic.slot(), stored(basic.type(), declared.value(), name.isEmpty(), where), attribute);
            }
        }
        if (!name.isEmpty()) {
            throw new MappingFault(
                    where,
                    "@Partition names '" + name + "', which is no basic attribute of the entity. Correct the name."
                            + Nearest.suggestion(
                                    name,
                                    attributes.stream().map(Attribute::name).toList()));
        }
        Identifier column = place.unit().names.of(declared.column());
        BasicType type = BasicMapper.type(String.class);
        for (Attribute attribute : attributes) {
            if (attribute.mapping() instanceof BasicMapping readOnly
                    && readOnly.slot().column().equals(column)) {
                type = new BasicType(
                        readOnly.slot().type().storedClass(), readOnly.slot().type(), null);
            }
        }
        Slot slot = place.add(ColumnSpec.DEFAULT, ColumnSpec.DEFAULT.define(column, type, List.of()), true, where);
        return new CollectionMapping.Partition(slot, stored(type, declared.value(), true, where), null);
    }

    /** @param ofColumn whether the text may be in the column's terms as well as in the attribute's */
    private static Object stored(BasicType type, String text, boolean ofColumn, String where) {
        Object value = parse(type.javaType(), text);
        Object stored = value != null ? type.toStored(value) : null;
        if (stored == null && (ofColumn || !type.javaType().isEnum())) {
            stored = parse(type.sqlType().storedClass(), text);
        }
        if (stored == null) {
            Object[] constants = type.javaType().getEnumConstants();
            throw new MappingFault(
                    where,
                    "the value '" + text + "' of @Partition is no "
                            + type.javaType().getSimpleName() + ". "
                            + (constants == null ? "Correct it" : "Use one of " + Arrays.toString(constants)));
        }
        return stored;
    }

    /** A value of the class, as an annotation spells it; null if the text is none. */
    static @Nullable Object parse(Class<?> type, String text) {
        if (type == String.class || (type == Character.class && text.length() == 1)) {
            return type == String.class ? text : text.charAt(0);
        }
        if (type.isEnum()) {
            return Stream.of(type.getEnumConstants())
                    .filter(constant -> ((Enum<?>) constant).name().equals(text))
                    .findFirst()
                    .orElse(null);
        }
        if (type == Boolean.class) {
            return (text.equals("true") || text.equals("false")) ? Boolean.valueOf(text) : null;
        }
        try {
            Object value = type == UUID.class ? UUID.fromString(text) : Numbers.as(type, new BigDecimal(text.strip()));
            return type.isInstance(value) ? value : null;
        } catch (IllegalArgumentException notOfThatType) {
            return null;
        }
    }
}
