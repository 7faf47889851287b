package io.athanor.internal.jdbc;

import java.sql.SQLException;
import org.jspecify.annotations.Nullable;

/** Something to do with a connection or a statement. */
@FunctionalInterface
public interface SqlWork<R, T extends @Nullable Object> {

    T apply(R resource) throws SQLException;
}
