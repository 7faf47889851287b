package io.athanor.internal.dialect;

import java.sql.BatchUpdateException;
import java.sql.SQLException;
import java.sql.Statement;
import java.util.Arrays;
import java.util.Collection;
import java.util.HashSet;
import java.util.List;
import java.util.Set;
import java.util.function.ToIntFunction;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.jspecify.annotations.Nullable;

/** What a driver tells of which row it was that failed, among several that were sent together. */
public class BatchFailures {
    /** The driver does not tell. */
    public static final int UNKNOWN = -1;

    /**
     * The position in a batch of the first statement that failed, or {@link #UNKNOWN}.
     *
     * @param batch the values of each statement
     */
    public int position(BatchUpdateException failure, List<? extends @Nullable Object[]> batch, boolean inserts) {
        int[] counts = failure.getUpdateCounts();
        if (counts == null) {
            return UNKNOWN;
        }
        int position = 0;
        while (position < counts.length && counts[position] != Statement.EXECUTE_FAILED) {
            position++;
        }
        return position < batch.size() ? position : UNKNOWN;
    }

    /** Rates the values of a row by how well they fit what the failure says of its row: 0 for not at all. */
    public ToIntFunction<@Nullable Object[]> fit(SQLException failure, Failure kind) {
        return row -> 0;
    }

    /** The first group that the pattern finds in a message; null if it finds none. */
    protected static @Nullable String find(String pattern, @Nullable String message) {
        Matcher matcher = Pattern.compile(pattern, Pattern.DOTALL).matcher(String.valueOf(message));
        return matcher.find() ? matcher.group(1) : null;
    }

    /** Rates a row by how many of these texts are among its values. */
    protected static ToIntFunction<@Nullable Object[]> having(Collection<String> texts) {
        return row -> {
            Set<String> found = new HashSet<>();
            Arrays.stream(row).map(String::valueOf).filter(texts::contains).forEach(found::add);
            return found.size();
        };
    }

    /** Rates a row by whether it has a text longer than a column can hold. */
    protected static ToIntFunction<@Nullable Object[]> longerThan(int length) {
        return row ->
                Arrays.stream(row).anyMatch(value -> value instanceof String text && text.length() > length) ? 1 : 0;
    }
}
