package io.athanor.internal.config;

import io.athanor.internal.text.Nearest;
import java.util.Arrays;
import java.util.List;
import org.jspecify.annotations.Nullable;

/** Every name that starts with {@code athanor.}; any other with that prefix is a mistake. */
public enum Setting {
    LOG_SQL("log-sql", Kind.FLAG, "false"),
    LOG_VALUES("log-values", Kind.FLAG, "false"),
    POOL_SIZE("pool-size", Kind.COUNT, "20"),
    POOL_TIMEOUT("pool-timeout", Kind.COUNT, "30000"),
    REPLICA_URLS("replica-urls", Kind.ANY, null),
    BATCH_SIZE("batch-size", Kind.COUNT, "1000"),
    PLAN_CACHE_SIZE("plan-cache-size", Kind.COUNT, "2048"),
    CACHE_PROVIDER("cache-provider", Kind.ANY, null),
    CACHE_URI("cache-uri", Kind.ANY, null),
    CACHE_SIZE("cache-size", Kind.COUNT, "10000"),
    TRANSACTION_MANAGER("transaction-manager", Kind.ANY, null),
    TRANSACTION_LOG("transaction-log", Kind.ANY, null),
    TRANSACTION_NODE("transaction-node", Kind.ANY, null),
    XA_DATA_SOURCE("xa-data-source", Kind.ANY, null),
    TWO_WAY("two-way", Kind.FLAG, "false"),
    COMPARE_ALL("compare-all", Kind.FLAG, "false"),
    SUBTYPES("subtypes", Kind.HINT, null),
    /** Followed by the path of a relationship. */
    LOAD("load.", Kind.HINT, null);

    static final String PREFIX = "athanor.";

    enum Kind {
        FLAG,
        COUNT,
        ANY,
        HINT
    }

    private final String key;
    private final Kind kind;
    private final @Nullable String fallback;

    Setting(String name, Kind kind, @Nullable String fallback) {
        this.key = PREFIX.concat(name);
        this.kind = kind;
        this.fallback = fallback;
    }

    public String key() {
        return key;
    }

    Kind kind() {
        return kind;
    }

    @Nullable
    String fallback() {
        return fallback;
    }

    /**
     * The hint of that name, or null if the name is not one of Athanor's.
     *
     * @throws IllegalArgumentException if it has Athanor's prefix but is no hint
     */
    public static @Nullable Setting hint(String name) {
        if (!name.startsWith(PREFIX)) {
            return null;
        }
        Setting setting = named(name);
        if (setting == null) {
            throw new IllegalArgumentException("There is no hint '" + name + "'." + suggestion(name));
        }
        if (setting.kind != Kind.HINT) {
            throw new IllegalArgumentException(
                    "'" + name + "' is a setting of the persistence unit, not a hint. Put it in persistence.xml.");
        }
        return setting;
    }

    static @Nullable Setting named(String name) {
        for (Setting setting : values()) {
            if (setting.key.endsWith(".") ? name.startsWith(setting.key) : name.equals(setting.key)) {
                return setting;
            }
        }
        return null;
    }

    static String suggestion(String name) {
        List<String> keys = Arrays.stream(values()).map(Setting::key).toList();
        return Nearest.suggestion(name, keys);
    }
}
