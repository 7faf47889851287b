package io.athanor.internal.jdbc;

import io.athanor.internal.config.Setting;
import io.athanor.internal.config.Settings;
import java.lang.System.Logger;
import java.lang.System.Logger.Level;
import java.util.Arrays;
import java.util.List;
import java.util.Locale;
import java.util.stream.Collectors;
import org.jspecify.annotations.Nullable;

/** Tells the logger {@code io.athanor.sql} of each statement sent. */
final class StatementLog {
    private static final int MAX_ROWS_SHOWN = 10;
    private static final int MAX_TEXT_SHOWN = 100;

    private final Logger logger = System.getLogger("io.athanor.sql");

    private final Level level;
    private final boolean showValues;

    StatementLog(Settings settings) {
        this.level = settings.flag(Setting.LOG_SQL) ? Level.INFO : Level.DEBUG;
        this.showValues = settings.flag(Setting.LOG_VALUES);
    }

    void sent(String sql, long nanos, List<? extends @Nullable Object[]> rows) {
        if (logger.isLoggable(level)) {
            String batch = rows.size() > 1 ? ", batch of " + rows.size() : "";
            String time = String.format(Locale.ROOT, "%.1f ms", nanos / 1e6);
            logger.log(level, sql + "  [" + time + batch + "]" + (showValues ? values(rows) : ""));
        }
    }

    private static String values(List<? extends @Nullable Object[]> rows) {
        StringBuilder text = new StringBuilder();
        for (@Nullable Object[] row : rows.subList(0, Math.min(rows.size(), MAX_ROWS_SHOWN))) {
            if (row.length > 0) {
                text.append("\n    ").append(show(row));
            }
        }
        return rows.size() > MAX_ROWS_SHOWN
                ? text + "\n    and " + (rows.size() - MAX_ROWS_SHOWN) + " more"
                : text.toString();
    }

    private static String show(@Nullable Object value) {
        if (value instanceof Object[] array) {
            return Arrays.stream(array).map(StatementLog::show).collect(Collectors.joining(", ", "(", ")"));
        } else if (value instanceof byte[] bytes) {
            return bytes.length + " bytes";
        } else if (value instanceof String text) {
            String shown = text.length() > MAX_TEXT_SHOWN ? text.substring(0, MAX_TEXT_SHOWN) + "..." : text;
            return "'" + shown.replace("\n", "\\n").replace("\r", "\\r") + "'";
        }
        return String.valueOf(value);
    }
}
