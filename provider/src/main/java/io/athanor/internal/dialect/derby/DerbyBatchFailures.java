package io.athanor.internal.dialect.derby;

import io.athanor.internal.dialect.BatchFailures;
import io.athanor.internal.dialect.Failure;
import java.sql.SQLException;
import java.util.List;
import java.util.function.ToIntFunction;
import org.jspecify.annotations.Nullable;

/** Derby stops a batch at the statement that failed. Of the rows in one it quotes a foreign key, but no duplicate. */
final class DerbyBatchFailures extends BatchFailures {

    @Override
    public ToIntFunction<@Nullable Object[]> fit(SQLException failure, Failure kind) {
        String key = kind.kind() == Failure.Kind.FOREIGN_KEY ? find("\\((.*)\\)", failure.getMessage()) : null;
        if (key != null) {
            return having(List.of(key.split(",", -1)));
        }
        String length = kind.kind() == Failure.Kind.TOO_LONG ? find(" (\\d{1,9})\\.$", failure.getMessage()) : null;
        return length == null ? super.fit(failure, kind) : longerThan(Integer.parseInt(length));
    }
}
