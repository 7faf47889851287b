package io.athanor.internal.dialect.mariadb;

import io.athanor.internal.dialect.BatchFailures;
import io.athanor.internal.dialect.Failure;
import java.sql.BatchUpdateException;
import java.sql.SQLException;
import java.sql.Statement;
import java.util.Arrays;
import java.util.List;
import java.util.function.ToIntFunction;
import org.jspecify.annotations.Nullable;

/** A batch of inserts goes as one statement and fails as one. The server then quotes no more than a duplicate key. */
final class MariaDbBatchFailures extends BatchFailures {

    @Override
    public int position(BatchUpdateException failure, List<? extends @Nullable Object[]> batch, boolean inserts) {
        int[] counts = failure.getUpdateCounts();
        boolean one = counts != null
                && Arrays.stream(counts)
                                .filter(count -> count == Statement.EXECUTE_FAILED)
                                .count()
                        == 1;
        return inserts && !one ? UNKNOWN : super.position(failure, batch, inserts);
    }

    /** The parts of a key are joined by hyphens, which a value may have too. */
    @Override
    public ToIntFunction<@Nullable Object[]> fit(SQLException failure, Failure kind) {
        String key = kind.kind() == Failure.Kind.UNIQUE ? find("'(.*)' [^']+'[^']+'$", failure.getMessage()) : null;
        if (key == null) {
            return super.fit(failure, kind);
        }
        ToIntFunction<@Nullable Object[]> whole = having(List.of(key));
        List<String> parts = List.of(key.split("-", -1));
        ToIntFunction<@Nullable Object[]> inParts = having(parts);
        long distinct = parts.stream().distinct().count();
        return row -> whole.applyAsInt(row) > 0 || inParts.applyAsInt(row) == distinct ? 1 : 0;
    }
}
