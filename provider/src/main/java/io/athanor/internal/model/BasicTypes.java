package io.athanor.internal.model;

import static io.athanor.internal.sql.SqlType.Scalar.BIGINT;
import static io.athanor.internal.sql.SqlType.Scalar.BLOB;
import static io.athanor.internal.sql.SqlType.Scalar.BOOLEAN;
import static io.athanor.internal.sql.SqlType.Scalar.CHAR;
import static io.athanor.internal.sql.SqlType.Scalar.CLOB;
import static io.athanor.internal.sql.SqlType.Scalar.DATE;
import static io.athanor.internal.sql.SqlType.Scalar.DECIMAL;
import static io.athanor.internal.sql.SqlType.Scalar.DOUBLE;
import static io.athanor.internal.sql.SqlType.Scalar.INTEGER;
import static io.athanor.internal.sql.SqlType.Scalar.REAL;
import static io.athanor.internal.sql.SqlType.Scalar.SMALLINT;
import static io.athanor.internal.sql.SqlType.Scalar.TIME;
import static io.athanor.internal.sql.SqlType.Scalar.TIMESTAMP;
import static io.athanor.internal.sql.SqlType.Scalar.TIMESTAMP_WITH_ZONE;
import static io.athanor.internal.sql.SqlType.Scalar.TIME_WITH_ZONE;
import static io.athanor.internal.sql.SqlType.Scalar.TINYINT;
import static io.athanor.internal.sql.SqlType.Scalar.VARBINARY;
import static io.athanor.internal.sql.SqlType.Scalar.VARCHAR;

import io.athanor.internal.sql.SqlType;
import io.athanor.internal.sql.SqlType.Scalar;
import io.athanor.types.ValueType;
import jakarta.persistence.AttributeConverter;
import java.lang.invoke.MethodType;
import java.math.BigInteger;
import java.net.URL;
import java.sql.Blob;
import java.sql.Clob;
import java.sql.NClob;
import java.sql.Time;
import java.sql.Timestamp;
import java.time.Duration;
import java.time.Instant;
import java.time.Year;
import java.time.ZoneId;
import java.time.ZoneOffset;
import java.time.ZonedDateTime;
import java.util.Calendar;
import java.util.Currency;
import java.util.Date;
import java.util.HashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.TimeZone;
import java.util.function.Supplier;
import org.jspecify.annotations.Nullable;

/** The Java types that fit one column, and how each is stored when the mapping says no more. */
public final class BasicTypes {
    private static final Map<Class<?>, BasicType> BY_CLASS = new HashMap<>();
    private static final List<Class<?>> EXTENSIBLE =
            List.of(Calendar.class, ZoneId.class, TimeZone.class, Blob.class, NClob.class, Clob.class);

    static {
        for (Scalar scalar : List.of(BOOLEAN, TINYINT, SMALLINT, INTEGER, BIGINT, REAL, DOUBLE, DECIMAL, VARCHAR)) {
            add(scalar.storedClass(), scalar, null);
        }
        for (Scalar scalar : List.of(DATE, TIME, TIMESTAMP, TIME_WITH_ZONE, TIMESTAMP_WITH_ZONE, Scalar.UUID)) {
            add(scalar.storedClass(), scalar, null);
        }
        add(BigInteger.class, DECIMAL, ValueConversion.BIG_INTEGER);
        add(Character.class, CHAR, ValueConversion.CHARACTER);
        add(char[].class, VARCHAR, ValueConversion.CHARS);
        add(Character[].class, VARCHAR, ValueConversion.BOXED_CHARS);
        add(byte[].class, VARBINARY, ValueConversion.BYTES);
        add(Byte[].class, VARBINARY, ValueConversion.BOXED_BYTES);
        add(Instant.class, TIMESTAMP_WITH_ZONE, ValueConversion.INSTANT);
        add(ZonedDateTime.class, TIMESTAMP_WITH_ZONE, ValueConversion.ZONED_DATE_TIME);
        add(Year.class, INTEGER, ValueConversion.YEAR);
        add(Duration.class, DECIMAL, ValueConversion.DURATION);
        add(ZoneId.class, VARCHAR, ValueConversion.ZONE_ID);
        add(ZoneOffset.class, VARCHAR, ValueConversion.ZONE_OFFSET);
        add(TimeZone.class, VARCHAR, ValueConversion.TIME_ZONE);
        add(Locale.class, VARCHAR, ValueConversion.LOCALE);
        add(Currency.class, VARCHAR, ValueConversion.CURRENCY);
        add(URL.class, VARCHAR, ValueConversion.URL_TEXT);
        add(Class.class, VARCHAR, ValueConversion.CLASS_NAME);
        add(Blob.class, BLOB, LobConversion.BINARY);
        add(Clob.class, CLOB, LobConversion.TEXT);
        add(NClob.class, CLOB, LobConversion.TEXT);
        BY_CLASS.put(Date.class, temporal(Date.class, TIMESTAMP));
        BY_CLASS.put(Calendar.class, temporal(Calendar.class, TIMESTAMP));
        BY_CLASS.put(Timestamp.class, temporal(Timestamp.class, TIMESTAMP));
        BY_CLASS.put(java.sql.Date.class, temporal(java.sql.Date.class, DATE));
        BY_CLASS.put(Time.class, temporal(Time.class, TIME));
    }

    private static final ClassValue<BasicType> ORDINALS = new ClassValue<>() {
        @Override
        protected BasicType computeValue(Class<?> type) {
            return EnumConversion.byOrdinal(type);
        }
    };

    private BasicTypes() {}

    private static void add(Class<?> javaType, Scalar scalar, @Nullable Conversion conversion) {
        BY_CLASS.put(javaType, new BasicType(javaType, scalar, conversion));
    }

    /**
     * The default for a class, which may be primitive or the class of a value. Null if there is none: being {@code
     * Serializable} is not enough here, since entities and collections are that too.
     */
    public static @Nullable BasicType of(Class<?> type) {
        BasicType known = BY_CLASS.get(boxed(type));
        if (known != null) {
            return known;
        }
        if (Enum.class.isAssignableFrom(type) && type != Enum.class) {
            return ORDINALS.get(type.isEnum() ? type : type.getSuperclass());
        }
        if (type.isArray()) {
            BasicType element = of(type.getComponentType());
            return element == null ? null : array(type, element);
        }
        for (Class<?> base : EXTENSIBLE) {
            if (base.isAssignableFrom(type)) {
                return BY_CLASS.get(base);
            }
        }
        return null;
    }

    /** The wrapper of a primitive class; any other class itself. */
    public static Class<?> boxed(Class<?> type) {
        return type.isPrimitive() ? MethodType.methodType(type).wrap().returnType() : type;
    }

    /** The primitive class of that name, or {@code void}, which no class loader finds; null for any other name. */
    public static @Nullable Class<?> primitive(String name) {
        for (Class<?> type : List.<Class<?>>of(
                boolean.class,
                byte.class,
                char.class,
                short.class,
                int.class,
                long.class,
                float.class,
                double.class,
                void.class)) {
            if (type.getName().equals(name)) {
                return type;
            }
        }
        return null;
    }

    /** A {@code Date}, one of its JDBC subclasses or a {@code Calendar}, stored as a date, a time or a timestamp. */
    public static BasicType temporal(Class<?> type, Scalar storedAs) {
        return new BasicType(type, storedAs, new LegacyTimeConversion(type, storedAs));
    }

    /** An array or a collection in one column. Null if it cannot be created, or its elements are arrays themselves. */
    public static @Nullable BasicType array(Class<?> container, BasicType element) {
        return element.sqlType() instanceof Scalar scalar && ArrayConversion.canCreate(container)
                ? new BasicType(container, new SqlType.ArrayOf(scalar), new ArrayConversion(container, element))
                : null;
    }

    /** A value in Java's serialized form, whose classes the loader finds. */
    public static BasicType serialized(Class<?> type, ClassLoader loader) {
        return new BasicType(type, VARBINARY, new SerialConversion(type, loader));
    }

    /** An attribute of the user's own type, whose result is stored as {@code column} is. */
    public static BasicType custom(Class<?> type, BasicType column, Supplier<ValueType<Object, Object>> valueType) {
        return new BasicType(boxed(type), column.sqlType(), new CustomConversion(boxed(type), column, valueType));
    }

    /**
     * An attribute that goes through the user's converter.
     *
     * @param column how the converter's result is stored
     * @param converter asked on each use, so that a bean can be looked up late
     */
    public static BasicType converted(
            Class<?> type, BasicType column, Supplier<AttributeConverter<Object, Object>> converter) {
        return new BasicType(boxed(type), column.sqlType(), new UserConversion(boxed(type), column, converter));
    }
}
