package io.athanor.tck.differential;

import io.athanor.tck.support.Dice;
import java.math.BigDecimal;
import java.time.LocalDate;
import java.util.EnumSet;
import java.util.List;
import java.util.stream.Stream;

/** The types of basic value. The numbers come first, each wider than those before it. */
enum Kind {
    INTEGER(Integer.class),
    LONG(Long.class),
    DECIMAL(BigDecimal.class),
    DOUBLE(Double.class),
    TEXT(String.class),
    DATE(LocalDate.class),
    BOOLEAN(Boolean.class),
    MOOD(World.Mood.class);

    final Class<?> type;

    Kind(Class<?> type) {
        this.type = type;
    }

    /** Null if the class is of no basic value. */
    static Kind of(Class<?> type) {
        return Stream.of(values()).filter(kind -> kind.type == type).findFirst().orElse(null);
    }

    static Kind any(Dice dice) {
        return dice.pick(
                List.of(INTEGER, INTEGER, INTEGER, LONG, DECIMAL, DOUBLE, TEXT, TEXT, TEXT, DATE, BOOLEAN, MOOD));
    }

    /** One whose order does not depend on how it is stored. */
    static Kind ordered(Dice dice) {
        return dice.pick(List.of(INTEGER, INTEGER, LONG, DECIMAL, DOUBLE, TEXT, TEXT, DATE));
    }

    boolean isNumber() {
        return compareTo(DOUBLE) <= 0;
    }

    /** A number no wider than this one, or else this kind itself. */
    Kind orNarrower(Dice dice) {
        return isNumber() && dice.oneIn(3) ? dice.pick(List.copyOf(EnumSet.range(INTEGER, this))) : this;
    }

    /** From few enough values that two are often equal. */
    Object draw(Dice dice) {
        return switch (this) {
            case INTEGER, LONG -> number(BigDecimal.valueOf(dice.below(10) - 3));
            case DECIMAL, DOUBLE -> number(BigDecimal.valueOf((dice.below(20) - 6) * 25L, 2));
            case TEXT -> dice.pick(List.of("", "a", "ab", "aba", "b", "bab", "o'b", "a%", "a!b", "12"));
            case DATE -> LocalDate.of(2020, 12, 27).plusDays(dice.below(8) + 366L * dice.below(2));
            case BOOLEAN -> dice.oneIn(2);
            case MOOD -> dice.pick(List.of(World.Mood.values()));
        };
    }

    /** The number as one of this kind, truncated if need be. */
    Object number(BigDecimal number) {
        return switch (this) {
            case INTEGER -> number.intValue();
            case LONG -> number.longValue();
            case DOUBLE -> number.doubleValue();
            default -> number;
        };
    }

    String literal(Object value) {
        return switch (this) {
            case LONG -> value + "L";
            case DECIMAL -> value + "BD";
            case DOUBLE -> value + "D";
            case TEXT -> "'" + value.toString().replace("'", "''") + "'";
            case DATE -> "{d '" + value + "'}";
            case MOOD -> type.getCanonicalName() + "." + value;
            default -> value.toString();
        };
    }
}
