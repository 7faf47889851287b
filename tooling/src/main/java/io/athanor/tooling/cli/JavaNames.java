package io.athanor.tooling.cli;

import java.util.List;
import java.util.Locale;
import java.util.Set;
import java.util.TreeSet;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import javax.lang.model.SourceVersion;

/** Makes distinct Java names from a database's. */
final class JavaNames {
    private final Set<String> taken = new TreeSet<>(String.CASE_INSENSITIVE_ORDER);

    JavaNames(String... reserved) {
        taken.addAll(List.of(reserved));
    }

    /** The name, or if that is taken or is a keyword, the name with the suffix and then with a number. */
    String claim(String wanted, String suffix) {
        String name = wanted;
        for (int attempt = 1; SourceVersion.isKeyword(name) || !taken.add(name); attempt++) {
            name = wanted + suffix + (attempt == 1 ? "" : attempt);
        }
        return name;
    }

    /** {@code INVOICE_LINE}, {@code invoice line} and {@code InvoiceLine} all give {@code InvoiceLine}. */
    static String type(String stored) {
        boolean mixed = !stored.equals(stored.toUpperCase(Locale.ROOT));
        String name = Pattern.compile("[^\\p{L}\\p{Nd}]+")
                .splitAsStream(stored)
                .filter(word -> !word.isEmpty())
                .map(word -> capitalized(mixed ? word : word.toLowerCase(Locale.ROOT)))
                .collect(Collectors.joining());
        return name.isEmpty() || Character.isDigit(name.charAt(0)) ? "N" + name : name;
    }

    static String field(String stored) {
        String type = type(stored);
        return Character.toLowerCase(type.charAt(0)) + type.substring(1);
    }

    static String capitalized(String word) {
        return Character.toUpperCase(word.charAt(0)) + word.substring(1);
    }

    static String plural(String name) {
        if (name.matches(".*[^aeiou]y")) {
            return name.substring(0, name.length() - 1) + "ies";
        }
        return name.matches(".*(ss|x|z|ch|sh)") ? name + "es" : name.endsWith("s") ? name : name + "s";
    }

    static String literal(String text) {
        return '"'
                + text.replace("\\", "\\\\")
                        .replace("\"", "\\\"")
                        .replace("\n", "\\n")
                        .replace("\r", "\\r")
                + '"';
    }
}
