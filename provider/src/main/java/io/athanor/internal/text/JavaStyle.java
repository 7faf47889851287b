package io.athanor.internal.text;

import java.util.List;
import java.util.Locale;

/** Turns the names of tables and columns into those of classes and attributes. */
public final class JavaStyle {

    private JavaStyle() {}

    /** {@code INVOICE_LINE}, {@code invoice line} and {@code InvoiceLine} all give {@code InvoiceLine}. */
    public static String className(String name) {
        StringBuilder joined = new StringBuilder();
        for (String word : name.split("[^\\p{L}\\p{Nd}]+", -1)) {
            String plain = word.equals(word.toUpperCase(Locale.ROOT)) ? word.toLowerCase(Locale.ROOT) : word;
            joined.append(plain.isEmpty() ? "" : Character.toUpperCase(plain.charAt(0)) + plain.substring(1));
        }
        return joined.isEmpty() || Character.isDigit(joined.charAt(0)) ? "_" + joined : joined.toString();
    }

    public static String attributeName(String name) {
        String upper = className(name);
        return Character.toLowerCase(upper.charAt(0)) + upper.substring(1);
    }

    /** The to-one for a foreign key: {@code author_id} gives {@code author}; a bare {@code id}, or several columns, the target's name. */
    public static String referenceName(List<String> columns, String target) {
        String name = columns.size() > 1 ? "" : attributeName(columns.get(0)).replaceFirst("(Id|ID)$", "");
        String bare = name.equalsIgnoreCase(target + "id") ? target : name;
        return attributeName(bare.isEmpty() || bare.equals("id") ? target : bare);
    }

    /** A name that already ends in one s is taken to be a plural. */
    public static String plural(String name) {
        if (name.matches(".*(ss|us|x|z|ch|sh)")) {
            return name + "es";
        }
        return name.endsWith("s") ? name : name.replaceFirst("([^aeiou])y$", "$1ie") + "s";
    }
}
