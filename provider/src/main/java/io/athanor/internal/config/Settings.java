package io.athanor.internal.config;

import jakarta.persistence.PersistenceException;
import java.lang.System.Logger.Level;
import java.util.ArrayList;
import java.util.Collections;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Objects;
import java.util.Properties;
import org.jspecify.annotations.Nullable;

/** The properties of a persistence unit, merged from all the places that give them, and checked. */
public final class Settings {
    public static final String JTA_DATA_SOURCE = "jakarta.persistence.jtaDataSource";
    public static final String NON_JTA_DATA_SOURCE = "jakarta.persistence.nonJtaDataSource";
    public static final String BEAN_MANAGER = "jakarta.persistence.bean.manager";

    /** Put together at run time, because WildFly Preview rewrites this text to today's in a deployment's constants. */
    public static final String OLD_PREFIX = String.join(".", "javax", "persistence", "");

    private static final List<String> OTHER_PROVIDERS =
            List.of("hibernate.", "org.hibernate.", "eclipselink.", "toplink.", "openjpa.", "datanucleus.");

    private final Map<String, Object> values;

    private final Map<String, String> places;

    private Settings(Map<String, Object> values, Map<String, String> places) {
        this.values = Collections.unmodifiableMap(values);
        this.places = places;
    }

    public static Settings of(Map<?, ?> properties) {
        return of(properties, Map.of(), null);
    }

    /**
     * @param places the file and line of those properties that have one, for the messages
     * @param overrides win over the properties. A null value takes a property away again
     * @throws PersistenceException if an {@code athanor.} setting is misspelt or has a value of the wrong kind
     */
    public static Settings of(Map<?, ?> properties, Map<String, String> places, @Nullable Map<?, ?> overrides) {
        Map<String, Object> merged = new LinkedHashMap<>();
        Map<String, String> inForce = new HashMap<>(places);
        merge(properties, merged);
        if (overrides != null) {
            merge(overrides, merged);
            for (Object name : overrides.keySet()) {
                inForce.remove(standardName(String.valueOf(name)));
            }
        }
        Settings settings = new Settings(merged, inForce);
        settings.check();
        return settings;
    }

    private static void merge(Map<?, ?> layer, Map<String, Object> merged) {
        if (layer instanceof Properties properties) {
            for (String name : properties.stringPropertyNames()) {
                put(layer, name, properties.getProperty(name), merged);
            }
        }
        for (Map.Entry<?, ?> entry : layer.entrySet()) {
            if (entry.getKey() instanceof String name) {
                put(layer, name, entry.getValue(), merged);
            }
        }
    }

    private static void put(Map<?, ?> layer, String name, @Nullable Object value, Map<String, Object> merged) {
        String standard = standardName(name);
        if (!standard.equals(name) && layer.containsKey(standard)) {
            return;
        }
        if (value == null) {
            merged.remove(standard);
        } else {
            merged.put(standard, value);
        }
    }

    /** Today's name of a property or hint that may still be spelled {@code javax.persistence.}. */
    public static String standardName(String name) {
        String stripped = name.strip();
        return stripped.startsWith(OLD_PREFIX)
                ? "jakarta.persistence.".concat(stripped.substring(OLD_PREFIX.length()))
                : stripped;
    }

    private void check() {
        List<String> ignored = new ArrayList<>();
        for (String name : values.keySet()) {
            if (name.startsWith(Setting.PREFIX)) {
                checkOwn(name);
            }
            for (String prefix : OTHER_PROVIDERS) {
                if (name.startsWith(prefix)) {
                    ignored.add(name);
                }
            }
        }
        if (!ignored.isEmpty()) {
            Collections.sort(ignored);
            System.getLogger("io.athanor.config")
                    .log(Level.INFO, "Ignoring the settings of other providers: " + String.join(", ", ignored));
        }
    }

    private void checkOwn(String name) {
        Setting setting = Setting.named(name);
        if (setting == null) {
            throw fault(name, "There is no setting '" + name + "'." + Setting.suggestion(name));
        }
        switch (setting.kind()) {
            case FLAG -> flag(setting);
            case COUNT -> count(setting);
            case HINT ->
                throw fault(
                        name, "'" + name + "' is a hint, not a setting of the unit. Give it to a query with setHint.");
            case ANY -> {}
        }
    }

    public boolean takesShortcuts() {
        return values.get(Shortcuts.PROPERTY) != Shortcuts.OFF;
    }

    public Map<String, Object> asMap() {
        return values;
    }

    public @Nullable Object get(String name) {
        return values.get(name);
    }

    public @Nullable Object get(Setting setting) {
        Object value = values.get(setting.key());
        return value == null ? setting.fallback() : value;
    }

    /** The value as text without space around it; null if it is absent or blank. */
    public @Nullable String text(String name) {
        return asText(get(name));
    }

    public @Nullable String text(Setting setting) {
        return asText(get(setting));
    }

    private static @Nullable String asText(@Nullable Object value) {
        String text = value == null ? "" : value.toString().strip();
        return text.isEmpty() ? null : text;
    }

    public boolean flag(Setting setting) {
        return flag(setting.key(), Boolean.parseBoolean(setting.fallback()));
    }

    public boolean flag(String name, boolean fallback) {
        String text = text(name);
        if (text == null) {
            return fallback;
        }
        if (!text.equalsIgnoreCase("true") && !text.equalsIgnoreCase("false")) {
            throw invalid(name, text, "true or false");
        }
        return Boolean.parseBoolean(text);
    }

    /** A whole number above zero. */
    public int count(Setting setting) {
        int count = integer(setting.key(), Integer.parseInt(Objects.requireNonNull(setting.fallback())));
        if (count < 1) {
            throw invalid(setting.key(), String.valueOf(count), "a whole number above zero");
        }
        return count;
    }

    public int integer(String name, int fallback) {
        String text = text(name);
        try {
            return text == null ? fallback : Integer.parseInt(text);
        } catch (NumberFormatException e) {
            throw invalid(name, String.valueOf(text), "a whole number");
        }
    }

    /** One of an enum's constants, written in any case and with hyphens or underscores; null if it is absent. */
    public <E extends Enum<E>> @Nullable E choice(String name, Class<E> type) {
        String text = text(name);
        if (text == null) {
            return null;
        }
        List<String> spellings = new ArrayList<>();
        for (E constant : type.getEnumConstants()) {
            if (constant.name().equalsIgnoreCase(text.replace('-', '_'))) {
                return constant;
            }
            spellings.add(constant.name().toLowerCase(Locale.ROOT).replace('_', '-'));
        }
        throw invalid(name, text, "one of " + String.join(", ", spellings));
    }

    private PersistenceException invalid(String name, String value, String expected) {
        return fault(name, "The setting '" + name + "' is '" + value + "', but must be " + expected + ".");
    }

    /** A fault in a setting, with the file and line that give it, if any do. */
    public PersistenceException fault(String name, String problem) {
        String place = places.get(name);
        return new PersistenceException(place == null ? problem : place + ": " + problem);
    }
}
