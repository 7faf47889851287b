package io.athanor.tck.jta;

import java.nio.file.Path;
import java.sql.SQLException;
import java.util.List;
import javax.sql.XAConnection;
import org.apache.derby.jdbc.EmbeddedXADataSource;

/** One of a {@link CrashingProcess}'s databases on disk. Closing it shuts it down, so that the process can open it. */
final class DerbyFolder implements AutoCloseable {
    static final List<String> NAMES = List.of("first", "second");

    private final EmbeddedXADataSource source = new EmbeddedXADataSource();

    DerbyFolder(Path home, String name) {
        source.setDatabaseName(home.resolve(name).toString());
        source.setCreateDatabase("create");
    }

    XAConnection connect() throws SQLException {
        return source.getXAConnection();
    }

    @Override
    public void close() throws SQLException {
        source.setCreateDatabase(null);
        source.setShutdownDatabase("shutdown");
        try {
            source.getConnection().close();
        } catch (SQLException answer) {
            // This state is how Derby says that it has shut down.
            if (!"08006".equals(answer.getSQLState())) {
                throw answer;
            }
        }
    }
}
