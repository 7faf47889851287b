package io.athanor.tck.support;

import io.athanor.collections.LargeCollection;
import jakarta.persistence.Embeddable;
import jakarta.persistence.Entity;
import jakarta.persistence.EntityManager;
import jakarta.persistence.OrderColumn;
import jakarta.persistence.PersistenceUnitUtil;
import java.lang.reflect.Array;
import java.lang.reflect.Field;
import java.lang.reflect.Modifier;
import java.sql.Blob;
import java.sql.Clob;
import java.sql.SQLException;
import java.sql.Timestamp;
import java.time.Instant;
import java.time.OffsetDateTime;
import java.time.OffsetTime;
import java.time.ZoneOffset;
import java.time.ZonedDateTime;
import java.time.temporal.TemporalAccessor;
import java.util.Arrays;
import java.util.Calendar;
import java.util.Collection;
import java.util.Date;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.TimeZone;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/** Writes entities out as text, one line for each attribute, so that what two providers or two versions read can be compared. The stored formats hold this text, so it must not change. */
@SuppressWarnings("JavaUtilDate")
public record Portraits(PersistenceUnitUtil util) {
    /** All that is stored, as the session's provider reads it. */
    public static List<String> ofAll(EntityManager session, Class<?>... classes) {
        return new Portraits(session.getEntityManagerFactory().getPersistenceUnitUtil())
                .of(Arrays.stream(classes)
                        .flatMap(
                                type -> session
                                        .createQuery("select e from " + type.getSimpleName() + " e", type)
                                        .getResultList()
                                        .stream()));
    }

    public List<String> of(Stream<?> entities) {
        return entities.distinct()
                .flatMap(entity -> attributes(entity).map(line -> text(entity) + "." + line))
                .sorted()
                .toList();
    }

    private Stream<String> attributes(Object object) {
        return Stream.<Class<?>>iterate(object.getClass(), Objects::nonNull, Class::getSuperclass)
                .filter(type -> type.isAnnotationPresent(Entity.class) || type.isAnnotationPresent(Embeddable.class))
                .flatMap(type -> Arrays.stream(type.getDeclaredFields()))
                .filter(field -> !field.isSynthetic() && !Modifier.isStatic(field.getModifiers()))
                .map(field -> field.getName() + "=" + text(field, object));
    }

    private String text(Field field, Object owner) {
        try {
            field.setAccessible(true);
            Object value = field.get(owner);
            if (value instanceof Blob blob) {
                return text(blob.getBytes(1, (int) blob.length()));
            } else if (value instanceof Clob clob) {
                return text(clob.getSubString(1, (int) clob.length()));
            }
            return value instanceof List<?> list && field.isAnnotationPresent(OrderColumn.class)
                    ? list.stream().map(this::text).toList().toString()
                    : text(value);
        } catch (IllegalAccessException | SQLException e) {
            throw new IllegalStateException(e);
        }
    }

    private String text(Object value) {
        if (value == null) {
            return "null";
        } else if (value instanceof Collection<?> elements) {
            return elements.stream().map(this::text).sorted().toList().toString();
        } else if (value instanceof LargeCollection<?> elements) {
            return elements.count() + " elements";
        } else if (value instanceof Map<?, ?> map) {
            return text(map.entrySet());
        } else if (value instanceof Map.Entry<?, ?> entry) {
            return text(entry.getKey()) + ":" + text(entry.getValue());
        } else if (value.getClass().isAnnotationPresent(Embeddable.class)) {
            return attributes(value).toList().toString();
        } else if (value.getClass().isAnnotationPresent(Entity.class)
                || value.getClass().getSuperclass().isAnnotationPresent(Entity.class)) {
            return util.getClass(value).getSimpleName() + "#" + util.getIdentifier(value);
        }
        return basicText(value);
    }

    /** Not every database keeps an offset, so moments compare as instants. The old classes are stored as the clock shows them. */
    private static String basicText(Object value) {
        if (value instanceof OffsetDateTime || value instanceof ZonedDateTime) {
            return Instant.from((TemporalAccessor) value).toString();
        } else if (value instanceof OffsetTime time) {
            return time.withOffsetSameInstant(ZoneOffset.UTC).toString();
        } else if (value instanceof Timestamp stamp && stamp.getNanos() % 1_000_000 != 0) {
            return stamp.toLocalDateTime().toString();
        } else if (value instanceof Date date) {
            return new Timestamp(date.getTime()).toLocalDateTime().toString();
        } else if (value instanceof Calendar calendar) {
            return basicText(calendar.getTime());
        } else if (value instanceof TimeZone zone) {
            return zone.getID();
        } else if (value.getClass().isArray()) {
            return basicText(IntStream.range(0, Array.getLength(value))
                    .mapToObj(i -> Array.get(value, i))
                    .toList());
        }
        String text = value.toString();
        return text.length() > 100 ? text.length() + " characters, hash " + text.hashCode() : text;
    }
}
