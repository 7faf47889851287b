package io.athanor.internal.flush;

import java.time.LocalDate;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.UUID;
import java.util.regex.Pattern;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;

/**
 * Writes that make some value ready, and writes that count on it: the insert of a row and of one that refers to it, or an
 * update that frees a unique value and one that takes it. Each of the second kind stays behind those of the first kind
 * that the application has before it, unless their values are sure to differ in the database.
 */
final class Handover {

    private record Part(EntityRowWrite write, @Nullable Object[] values, boolean readies) {}

    /** A text may be stored in a column for numbers, which drops its leading zeros, and may round one of this form. */
    private static final Pattern FRACTION = Pattern.compile(" *[-+]?\\d*(\\.\\d*|(\\.\\d*)?[eE][-+]?\\d+) *");

    private final List<Part> parts = new ArrayList<>();
    private boolean anyReadies;
    private boolean anyCounts;

    void readies(EntityRowWrite write, @Nullable Object[] values) {
        anyReadies = true;
        parts.add(new Part(write, values, true));
    }

    void countsOn(EntityRowWrite write, @Nullable Object[] values) {
        anyCounts = true;
        parts.add(new Part(write, values, false));
    }

    void keepIn(FlushOrder order) {
        if (!anyReadies || !anyCounts) {
            return;
        }
        parts.sort(Comparator.<Part>comparingInt(part -> part.write().turn).thenComparing(Part::readies));
        int[] telling = IntStream.range(0, parts.get(0).values().length)
                .filter(this::tellsApart)
                .toArray();
        Map<List<?>, List<EntityRowWrite>> readied = new HashMap<>();
        for (Part part : parts) {
            List<@Nullable Object> likeness = new ArrayList<>(telling.length);
            for (int column : telling) {
                likeness.add(likenessOf(part.values()[column]));
            }
            List<EntityRowWrite> earlier = readied.computeIfAbsent(likeness, value -> new ArrayList<>(1));
            if (part.readies()) {
                earlier.add(part.write());
            } else if (!earlier.isEmpty()) {
                // The last one waits for the others and stands for them, which keeps the constraints few.
                EntityRowWrite last = earlier.get(earlier.size() - 1);
                earlier.forEach(write -> order.keep(write, last));
                order.keep(last, part.write());
                earlier.clear();
                earlier.add(last);
            }
        }
    }

    /** Whether two values of a column that are not alike differ in the database too. */
    private boolean tellsApart(int column) {
        Class<?> kind = null;
        for (Part part : parts) {
            Object likeness = likenessOf(part.values()[column]);
            if (likeness != null) {
                if (likeness == LiveColumns.UNKNOWN || (kind != null && kind != likeness.getClass())) {
                    return false;
                }
                kind = likeness.getClass();
            }
        }
        return true;
    }

    /** Equal for any two values that may be equal in the database, which rounds times and fractions, and has collations. */
    private static @Nullable Object likenessOf(@Nullable Object value) {
        if (value instanceof Long || value instanceof Integer || value instanceof Short || value instanceof Byte) {
            return ((Number) value).longValue();
        }
        if (value instanceof String text) {
            StringBuilder letters = new StringBuilder(text.length());
            for (int i = 0; i < text.length(); i++) {
                char next = text.charAt(i);
                if (next > '~') {
                    return LiveColumns.UNKNOWN;
                } else if (Character.isLetterOrDigit(next) && (next != '0' || !letters.isEmpty())) {
                    letters.append(Character.toLowerCase(next));
                }
            }
            return FRACTION.matcher(text).matches() ? LiveColumns.UNKNOWN : letters.toString();
        }
        return value == null || value instanceof Boolean || value instanceof UUID || value instanceof LocalDate
                ? value
                : LiveColumns.UNKNOWN;
    }
}
