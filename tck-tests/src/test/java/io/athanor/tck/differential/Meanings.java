package io.athanor.tck.differential;

import java.math.BigDecimal;
import java.math.MathContext;
import java.util.HashSet;
import java.util.List;
import java.util.Set;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import java.util.stream.Stream;

/** What the language says of values, in Java. */
final class Meanings {
    private Meanings() {}

    static BigDecimal exact(Object number) {
        return new BigDecimal(number.toString());
    }

    @SuppressWarnings("unchecked") // Only values of one kind meet.
    static int compare(Object left, Object right) {
        if (left instanceof World.Thing thing) {
            return thing.id.compareTo(((World.Thing) right).id);
        }
        return left instanceof Number
                ? exact(left).compareTo(exact(right))
                : ((Comparable<Object>) left).compareTo(right);
    }

    static Boolean not(Object truth) {
        return truth == null ? null : !(Boolean) truth;
    }

    static Boolean any(Stream<?> truths) {
        List<?> all = truths.toList();
        return all.contains(true) ? Boolean.TRUE : all.contains(null) ? null : Boolean.FALSE;
    }

    static Boolean all(Stream<?> truths) {
        return not(any(truths.map(Meanings::not)));
    }

    static Boolean in(Object value, Stream<?> items) {
        return any(items.map(item -> (value == null || item == null) ? null : compare(value, item) == 0));
    }

    /** @param escapes whether an exclamation mark does */
    static boolean like(String text, String pattern, boolean escapes) {
        StringBuilder regex = new StringBuilder();
        boolean escaped = false;
        for (int i = 0; i < pattern.length(); i++) {
            char c = pattern.charAt(i);
            if (escaped || !(escapes && c == '!')) {
                regex.append(escaped || (c != '%' && c != '_') ? Pattern.quote("" + c) : c == '%' ? ".*" : ".");
                escaped = false;
            } else {
                escaped = true;
            }
        }
        return text.matches(regex.toString());
    }

    static String substring(String text, int from, int length) {
        return text.substring(Math.min(from - 1, text.length()), Math.min(from - 1 + length, text.length()));
    }

    /** A text that is the same for equal results, and tells their class. */
    static String show(Object value) {
        if (value instanceof Object[] row) {
            return Stream.of(row).map(Meanings::show).collect(Collectors.joining("|"));
        }
        if (value instanceof Number) {
            return value.getClass().getSimpleName() + " "
                    + exact(value)
                            .round(new MathContext(12))
                            .stripTrailingZeros()
                            .toPlainString();
        }
        return value instanceof World.Thing thing
                ? World.classOf(thing).getSimpleName() + "#" + thing.id
                : value instanceof String ? "'" + value + "'" : String.valueOf(value);
    }

    /** The first of each set of equal values. */
    static <T> List<T> distinct(Stream<T> values) {
        Set<String> seen = new HashSet<>();
        return values.filter(value -> seen.add(show(value))).toList();
    }
}
