package io.athanor.internal.config;

import java.io.PrintWriter;
import java.io.StringWriter;
import java.sql.SQLException;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.jspecify.annotations.Nullable;

/** A unit's passwords, wherever its settings have them, and the ways to keep them out of what is shown. */
public final class Passwords {
    private static final String MASK = "***";
    private static final String SECRET_NAME = "[\\w.-]*(?:password|passwd|pwd|secret|token|encryptionkey)\\d*";

    /** The value of an option, or what stands between a user's name and the {@code @} before the host. */
    private static final Pattern IN_URL = Pattern.compile(
            "(?i)[?;&:(,]" + SECRET_NAME + "=([^;&\\s]+)|(?://[^:/?;@\\s]*:|:\\w+/(?!/))((?:(?![?;&]\\w+=)\\S)+)@");

    private static final Pattern NAME = Pattern.compile("(?i)" + SECRET_NAME);

    private final List<String> all = new ArrayList<>();

    public Passwords(Settings settings) {
        settings.asMap().forEach((name, value) -> {
            String text = value instanceof char[] characters
                    ? new String(characters)
                    : value instanceof String given ? given : "";
            if (NAME.matcher(name).matches()) {
                all.add(text);
            }
            IN_URL.matcher(text).results().forEach(found -> all.add(found.group(found.group(1) != null ? 1 : 2)));
        });
        all.removeIf(String::isBlank);
        all.sort(Comparator.comparing(String::length).reversed());
    }

    /** A URL as far as it tells where the database is. */
    public static String placeOf(String url) {
        return masked(url).replaceFirst("(?s)[?;].*", "");
    }

    private static String masked(String text) {
        return IN_URL.matcher(text).replaceAll(found -> {
            int group = found.group(1) != null ? 1 : 2;
            return Matcher.quoteReplacement(text.substring(found.start(), found.start(group))
                    + MASK
                    + text.substring(found.end(group), found.end()));
        });
    }

    /** A copy of some properties that frameworks may log, or show on a status page. */
    public static Map<String, Object> without(Map<String, ? extends @Nullable Object> properties) {
        Map<String, Object> shown = new HashMap<>();
        properties.forEach((name, value) -> {
            if (value != null && !NAME.matcher(name).matches()) {
                shown.put(name, value instanceof String text ? masked(text) : value);
            }
        });
        return shown;
    }

    public String hide(@Nullable String text) {
        String hidden = String.valueOf(text);
        for (String password : all) {
            // As a word, or a password such as "sa" would garble the rest.
            hidden = hidden.replaceAll("(?<!\\p{Alnum})" + Pattern.quote(password) + "(?!\\p{Alnum})", MASK);
        }
        return hidden;
    }

    /** Whether its trace would show one. */
    public boolean showIn(@Nullable Throwable failure) {
        if (failure == null) {
            return false;
        }
        StringWriter trace = new StringWriter();
        failure.printStackTrace(new PrintWriter(trace));
        return trace.toString()
                .lines()
                .anyMatch(line ->
                        !line.stripLeading().startsWith("at ") && !hide(line).equals(line));
    }

    /** The exception itself, or a copy without the passwords and the causes. */
    public SQLException hide(SQLException failure) {
        if (!showIn(failure)) {
            return failure;
        }
        SQLException copy = new SQLException(hide(failure.getMessage()), failure.getSQLState(), failure.getErrorCode());
        copy.setStackTrace(failure.getStackTrace());
        return copy;
    }
}
