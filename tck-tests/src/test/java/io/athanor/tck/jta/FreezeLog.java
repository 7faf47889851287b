package io.athanor.tck.jta;

import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.StandardOpenOption;
import java.util.ArrayList;
import java.util.Collections;
import java.util.HexFormat;
import java.util.List;
import java.util.stream.Stream;
import javax.transaction.xa.XAResource;
import javax.transaction.xa.Xid;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

/** Crashes twice as one node, and writes what that left for {@link StoredLogTest}. The name keeps it out of an ordinary build. */
class FreezeLog {
    private static final HexFormat HEX = HexFormat.of();

    @Test
    void theNewestFormat(@TempDir Path decided, @TempDir Path undecided) throws Exception {
        Path log = decided.resolve("log");
        CrashingProcess.run(decided, StoredLogTest.SECOND, 1, "commit", 0);
        Files.copy(
                log.resolve("node"),
                Files.createDirectory(undecided.resolve("log")).resolve("node"));
        CrashingProcess.run(undecided, StoredLogTest.SECOND, 2, "prepare", 2);

        List<String> lines = new ArrayList<>();
        try (Stream<Path> files = Files.walk(log)) {
            for (Path file : files.filter(Files::isRegularFile).sorted().toList()) {
                lines.add("file " + log.relativize(file).toString().replace('\\', '/') + " "
                        + HEX.formatHex(Files.readAllBytes(file)));
            }
        }
        addBranches(decided, 1, lines);
        addBranches(undecided, 2, lines);
        Path target = StoredLogTest.file(Collections.max(StoredLogTest.FORMATS));
        Files.createDirectories(target.getParent());
        Files.write(target, lines, StandardOpenOption.CREATE_NEW);
    }

    private static void addBranches(Path home, int id, List<String> lines) throws Exception {
        for (String name : DerbyFolder.NAMES) {
            try (DerbyFolder database = new DerbyFolder(home, name)) {
                for (Xid branch : database.connect().getXAResource().recover(XAResource.TMSTARTRSCAN)) {
                    lines.add(name + " " + id + " " + branch.getFormatId() + " "
                            + HEX.formatHex(branch.getGlobalTransactionId()) + " "
                            + HEX.formatHex(branch.getBranchQualifier()));
                }
            }
        }
    }
}
