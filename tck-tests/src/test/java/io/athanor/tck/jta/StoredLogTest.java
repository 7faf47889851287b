package io.athanor.tck.jta;

import static org.assertj.core.api.Assertions.assertThat;

import io.athanor.tck.support.Login;
import io.athanor.tck.support.Project;
import java.nio.file.Files;
import java.nio.file.Path;
import java.sql.SQLException;
import java.sql.Statement;
import java.util.HexFormat;
import java.util.List;
import javax.sql.XAConnection;
import javax.transaction.xa.XAResource;
import javax.transaction.xa.Xid;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.FieldSource;

/**
 * Starts on what a crash of an earlier version left: its log, and two transactions prepared in two databases. The log has decided
 * to commit the one that inserted 1, and knows nothing of the one that inserted 2.
 */
class StoredLogTest {
    /** The stored formats that have a log. */
    static final List<Integer> FORMATS = List.of(1);

    static final Login SECOND = new Login("jdbc:derby:second;create=true", "app", "app");

    private record Branch(int getFormatId, byte[] getGlobalTransactionId, byte[] getBranchQualifier) implements Xid {}

    @TempDir
    Path home;

    /** Its lines are {@code file PATH BYTES} and {@code DATABASE ID FORMAT TRANSACTION BRANCH}, with the bytes in hex. */
    static Path file(int format) {
        return Project.resolve("tck-tests/src/test/resources/formats/" + format + "/transaction-log.txt");
    }

    @ParameterizedTest
    @FieldSource("FORMATS")
    void whatWasDecidedIsCommittedAndTheRestRolledBack(int format) throws Exception {
        List<String[]> lines = Files.readAllLines(file(format)).stream()
                .map(line -> line.split(" ", -1))
                .toList();
        for (String[] line : lines) {
            if (line[0].equals("file")) {
                Path file = home.resolve("log").resolve(line[1]);
                Files.createDirectories(file.getParent());
                Files.write(file, HexFormat.of().parseHex(line[2]));
            }
        }
        for (String name : DerbyFolder.NAMES) {
            try (DerbyFolder database = new DerbyFolder(home, name)) {
                execute(
                        database.connect(),
                        "create table ledger_entry (id integer not null primary key, note varchar(255))");
                for (String[] line : lines) {
                    if (line[0].equals(name)) {
                        prepare(database.connect(), line);
                    }
                }
            }
        }

        assertThat(CrashingProcess.run(home, SECOND, 0, "none", 0)).startsWith("report: [1] [1], prepared 0, logged 0");
    }

    private static void prepare(XAConnection connection, String[] line) throws Exception {
        Xid branch = new Branch(
                Integer.parseInt(line[2]),
                HexFormat.of().parseHex(line[3]),
                HexFormat.of().parseHex(line[4]));
        XAResource resource = connection.getXAResource();
        resource.start(branch, XAResource.TMNOFLAGS);
        execute(connection, "insert into ledger_entry (id) values (" + line[1] + ")");
        resource.end(branch, XAResource.TMSUCCESS);
        resource.prepare(branch);
    }

    private static void execute(XAConnection connection, String sql) throws SQLException {
        try (Statement statement = connection.getConnection().createStatement()) {
            statement.execute(sql);
        }
    }
}
