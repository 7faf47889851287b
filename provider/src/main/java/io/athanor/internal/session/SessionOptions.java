package io.athanor.internal.session;

import io.athanor.internal.config.Passwords;
import io.athanor.internal.config.Settings;
import io.athanor.internal.session.query.QueryOptions;
import jakarta.persistence.FlushModeType;
import java.util.HashMap;
import java.util.Map;
import java.util.Objects;
import org.jspecify.annotations.Nullable;

/** A session's properties and modes, over those of its unit. */
final class SessionOptions {

    FlushModeType flushMode = FlushModeType.AUTO;

    private final Settings unit;
    private final Map<String, @Nullable Object> own = new HashMap<>(0);
    private final Hints defaults;
    private Hints hints;

    SessionOptions(Engine engine, @Nullable Map<?, ?> properties) {
        this.unit = engine.unit.settings();
        this.defaults = engine.defaults;
        this.hints = defaults;
        if (properties != null) {
            // Containers pass the unit's own properties to each of its sessions.
            properties.forEach((name, value) -> {
                if (name instanceof String text && !Objects.equals(unit.get(text), value)) {
                    set(text, value);
                }
            });
        }
    }

    Hints hints() {
        return hints;
    }

    void set(String name, @Nullable Object value) {
        if (name == null) {
            throw new IllegalArgumentException("The name of the property is null.");
        }
        if (value == null) {
            unset(Settings.standardName(name));
            return;
        }
        Hints changed = hints.withProperty(name, value);
        if (changed.graph() != null) {
            throw new IllegalArgumentException(
                    "An entity graph is for one find or one query, not for a session. Pass it to those.");
        }
        hints = changed;
        own.put(Settings.standardName(name), value);
        own.put(name, value);
    }

    private void unset(String standardName) {
        own.keySet().removeIf(name -> Settings.standardName(name).equals(standardName));
        Map<String, @Nullable Object> rest = new HashMap<>(own);
        rest.keySet().removeIf(name -> !Settings.standardName(name).equals(name));
        hints = defaults.withProperties(rest);
    }

    @Nullable
    Object property(String name) {
        Object value = own.isEmpty() ? null : own.get(name);
        return value != null ? value : unit.get(name);
    }

    Map<String, Object> asMap() {
        Map<String, Object> all = Passwords.without(unit.asMap());
        all.putAll(Passwords.without(own));
        all.put(QueryOptions.RETRIEVE_MODE, hints.reading().retrieve());
        all.put(QueryOptions.STORE_MODE, hints.reading().store());
        return all;
    }
}
