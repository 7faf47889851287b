package io.athanor.internal.flush;

import io.athanor.internal.model.Associations;
import io.athanor.internal.model.Attribute;
import io.athanor.internal.model.BasicMapping;
import io.athanor.internal.model.EntityType;
import io.athanor.internal.model.Model;
import io.athanor.internal.model.Slot;
import io.athanor.internal.sql.SqlType;
import io.athanor.internal.sql.ddl.ColumnDefinition;
import java.math.BigDecimal;
import java.time.Clock;
import java.time.Duration;
import java.time.LocalDateTime;
import java.time.OffsetDateTime;
import java.time.ZoneId;
import java.util.Calendar;
import org.jspecify.annotations.Nullable;

/**
 * The values of a {@code @Version} attribute: a number from 0, or the time.
 *
 * @param tick the smallest step of time that the column keeps
 */
record Versioning(Attribute attribute, BasicMapping mapping, Duration tick) {

    private static final int MICROSECONDS = 6;

    static @Nullable Versioning of(EntityType type, Model model) {
        Attribute attribute = type.hierarchy().version();
        if (attribute == null) {
            return null;
        }
        BasicMapping mapping = (BasicMapping) attribute.mapping();
        int digits = Number.class.isAssignableFrom(mapping.slot().type().storedClass())
                ? 0
                : model.schema().tables().stream()
                        .filter(table -> type.tables().stream().anyMatch(own -> own.name().equals(table.name())))
                        .flatMap(table -> table.columns().stream())
                        .filter(column -> column.name().equals(mapping.slot().column()) && column.precision() >= 0)
                        .mapToInt(ColumnDefinition::precision)
                        .findFirst()
                        .orElse(MICROSECONDS);
        // The older date classes keep milliseconds, and must be able to hold what is stored.
        boolean millis = mapping.javaType() == java.util.Date.class || mapping.javaType() == Calendar.class;
        return new Versioning(attribute, mapping, Duration.ofNanos((long) Math.pow(10, 9 - Math.min(digits, millis ? 3 : MICROSECONDS))));
    }

    Slot slot() {
        return mapping.slot();
    }

    /** Gives a new entity, and its row, the first version. A number that it has already stays. */
    void start(Object entity, @Nullable Object[] row) {
        if (!(row[slot().index()] instanceof Number)) {
            row[slot().index()] = next(null);
            show(entity, row);
        }
    }

    /** Sets the attribute to the row's version. */
    void show(Object entity, @Nullable Object[] row) {
        attribute.set(entity, mapping.read(row, Associations.NONE));
    }

    /** The stored version after this one, which may be null. */
    Object next(@Nullable Object current) {
        long number = current instanceof Number n ? n.longValue() + 1 : 0;
        return switch ((SqlType.Scalar) slot().type()) {
            case TINYINT -> Byte.valueOf((byte) number);
            case SMALLINT -> Short.valueOf((short) number);
            case INTEGER -> Integer.valueOf((int) number);
            case BIGINT -> Long.valueOf(number);
            case DECIMAL -> BigDecimal.valueOf(number);
            case TIMESTAMP -> {
                LocalDateTime now = LocalDateTime.now(Clock.tick(Clock.system(ZoneId.systemDefault()), tick));
                yield current instanceof LocalDateTime last && !now.isAfter(last) ? last.plus(tick) : now;
            }
            case TIMESTAMP_WITH_ZONE -> {
                OffsetDateTime now = OffsetDateTime.now(Clock.tick(Clock.systemUTC(), tick));
                yield current instanceof OffsetDateTime last && !now.isAfter(last) ? last.plus(tick) : now;
            }
            default -> throw new IllegalStateException(attribute + " cannot be a version");
        };
    }
}
