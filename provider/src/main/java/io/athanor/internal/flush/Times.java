package io.athanor.internal.flush;

import io.athanor.internal.model.BasicMapping;
import io.athanor.internal.model.EntityType;
import io.athanor.internal.model.Model;
import io.athanor.internal.sql.SqlType;
import io.athanor.internal.sql.ddl.ColumnDefinition;
import java.time.Clock;
import java.time.Duration;
import java.time.Instant;
import java.time.LocalDateTime;
import java.time.OffsetDateTime;
import java.time.ZoneId;
import java.time.ZoneOffset;
import java.util.Calendar;
import org.jspecify.annotations.Nullable;

/** The present moment, in the stored form of an attribute, and no finer than its column keeps. */
record Times(SqlType.Scalar type, Duration tick) {

    private static final int MICROSECONDS = 6;

    static Times of(BasicMapping mapping, EntityType entity, Model model) {
        int digits = model.schema().tables().stream()
                .filter(table ->
                        entity.tables().stream().anyMatch(own -> own.name().equals(table.name())))
                .flatMap(table -> table.columns().stream())
                .filter(column -> column.name().equals(mapping.slot().column()) && column.precision() >= 0)
                .mapToInt(ColumnDefinition::precision)
                .findFirst()
                .orElse(MICROSECONDS);
        // The older date classes keep milliseconds, and must be able to hold what is stored.
        boolean millis = mapping.javaType() == java.util.Date.class || mapping.javaType() == Calendar.class;
        return new Times((SqlType.Scalar) mapping.slot().type(), Duration.ofNanos((long)
                Math.pow(10, 9 - Math.min(digits, millis ? 3 : MICROSECONDS))));
    }

    /** The moment, or if that is no later than {@code last}, the first one that is. */
    Object after(@Nullable Object last, Instant now) {
        Instant moment = Clock.tick(Clock.fixed(now, ZoneOffset.UTC), tick).instant();
        LocalDateTime local = LocalDateTime.ofInstant(moment, ZoneId.systemDefault());
        OffsetDateTime utc = moment.atOffset(ZoneOffset.UTC);
        return switch (type) {
            case TIMESTAMP ->
                (last instanceof LocalDateTime before && !local.isAfter(before)) ? before.plus(tick) : local;
            case TIMESTAMP_WITH_ZONE ->
                (last instanceof OffsetDateTime before && !utc.isAfter(before)) ? before.plus(tick) : utc;
            case DATE -> local.toLocalDate();
            case TIME -> local.toLocalTime();
            case BIGINT -> Long.valueOf(moment.toEpochMilli());
            default -> throw new IllegalStateException("A column of type " + type + " cannot hold the time");
        };
    }
}
