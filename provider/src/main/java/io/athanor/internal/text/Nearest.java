package io.athanor.internal.text;

import java.util.Arrays;
import java.util.Collection;
import java.util.Locale;
import java.util.Optional;
import java.util.TreeSet;

/** Finds the name that a misspelt one most likely stands for. */
public final class Nearest {

    private Nearest() {}

    /** A sentence, with a space before it, that offers the nearest name; empty if none is near. */
    public static String suggestion(String wrong, Collection<String> names) {
        return to(wrong, names).map(name -> " Did you mean '" + name + "'?").orElse("");
    }

    public static Optional<String> to(String wrong, Collection<String> names) {
        String best = null;
        int bestDistance = Math.max(2, wrong.length() / 3) + 1;
        for (String name : new TreeSet<>(names)) {
            if (Math.abs(name.length() - wrong.length()) < bestDistance) {
                int distance = distance(wrong.toLowerCase(Locale.ROOT), name.toLowerCase(Locale.ROOT));
                if (distance < bestDistance && distance < wrong.length()) {
                    best = name;
                    bestDistance = distance;
                }
            }
        }
        return Optional.ofNullable(best);
    }

    private static int distance(String a, String b) {
        int[] previous = new int[b.length() + 1];
        Arrays.setAll(previous, i -> i);
        for (int i = 1; i <= a.length(); i++) {
            int[] current = new int[b.length() + 1];
            current[0] = i;
            for (int j = 1; j <= b.length(); j++) {
                int substitution = previous[j - 1] + (a.charAt(i - 1) == b.charAt(j - 1) ? 0 : 1);
                current[j] = Math.min(substitution, Math.min(previous[j], current[j - 1]) + 1);
            }
            previous = current;
        }
        return previous[b.length()];
    }
}
