package io.athanor.tck.switching;

import jakarta.persistence.Embeddable;
import jakarta.persistence.Entity;
import jakarta.persistence.EntityManager;
import jakarta.persistence.OrderColumn;
import jakarta.persistence.PersistenceUnitUtil;
import java.lang.reflect.Array;
import java.lang.reflect.Field;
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
import java.util.stream.IntStream;
import java.util.stream.Stream;

/** Writes entities out as text, one line for each attribute, so that what two providers read can be compared. */
@SuppressWarnings("JavaUtilDate")
record Portraits(PersistenceUnitUtil util) {
    /** All that is stored, as the session's provider reads it. */
    static List<String> ofAll(EntityManager session, Class<?>... classes) {
        return new Portraits(session.getEntityManagerFactory().getPersistenceUnitUtil())
                .of(Arrays.stream(classes)
                        .flatMap(
                                type -> session
                                        .createQuery("select e from " + type.getSimpleName() + " e", type)
                                        .getResultList()
                                        .stream()));
    }

    List<String> of(Stream<?> entities) {
        return entities.distinct()
                .flatMap(entity -> attributes(entity).map(line -> text(entity) + "." + line))
                .sorted()
                .toList();
    }

    private Stream<String> attributes(Object object) {
        return Stream.<Class<?>>iterate(
                        object.getClass(),
                        type -> type.getPackage() == Portraits.class.getPackage(),
                        Class::getSuperclass)
                .filter(type -> type.isAnnotationPresent(Entity.class) || type.isAnnotationPresent(Embeddable.class))
                .flatMap(type -> Arrays.stream(type.getDeclaredFields()))
                .map(field -> field.getName() + "=" + text(field, object));
    }

    private String text(Field field, Object owner) {
        try {
            field.setAccessible(true);
            Object value = field.get(owner);
            return value instanceof List<?> list && field.isAnnotationPresent(OrderColumn.class)
                    ? list.stream().map(this::text).toList().toString()
                    : text(value);
        } catch (IllegalAccessException e) {
            throw new IllegalStateException(e);
        }
    }

    private String text(Object value) {
        if (value == null) {
            return "null";
        } else if (value instanceof Collection<?> elements) {
            return elements.stream().map(this::text).sorted().toList().toString();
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

    /** Not every database keeps an offset, so moments compare as instants. */
    private static String basicText(Object value) {
        if (value instanceof OffsetDateTime || value instanceof ZonedDateTime) {
            return Instant.from((TemporalAccessor) value).toString();
        } else if (value instanceof OffsetTime time) {
            return time.withOffsetSameInstant(ZoneOffset.UTC).toString();
        } else if (value instanceof Date date) {
            return date.getTime() + " ms";
        } else if (value instanceof Calendar calendar) {
            return calendar.getTimeInMillis() + " ms";
        } else if (value.getClass().isArray()) {
            return basicText(IntStream.range(0, Array.getLength(value))
                    .mapToObj(i -> Array.get(value, i))
                    .toList());
        }
        String text = value.toString();
        return text.length() > 100 ? text.length() + " characters, hash " + text.hashCode() : text;
    }
}
