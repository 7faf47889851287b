package io.athanor.tck.jta;

import static org.assertj.core.api.Assertions.assertThat;

import io.athanor.tck.support.Capability;
import io.athanor.tck.support.DatabaseTest;
import io.athanor.tck.support.Login;
import io.athanor.tck.support.TestDatabase;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

/** Kills a process at each point of two-phase commit. Each restart reports what recovery made of the crash before. */
class RecoveryTest {
    @TempDir
    Path home;

    @Test
    void twoDerbyDatabases() throws Exception {
        crashEverywhere(new Login("jdbc:derby:second;create=true", "app", "app"));
    }

    @DatabaseTest(needs = Capability.XA_RECOVER)
    void derbyAndAServer(TestDatabase database) throws Exception {
        crashEverywhere(database.login());
    }

    private void crashEverywhere(Login second) throws Exception {
        List<String> expected = new ArrayList<>();
        List<String> reports = new ArrayList<>();
        List<Integer> committed = new ArrayList<>();
        int id = 0;
        try {
            for (String phase : List.of("prepare", "commit")) {
                for (int position = 0; position <= 2; position++) {
                    expected.add(settled(committed));
                    reports.add(run(second, ++id, phase, position));
                    if (phase.equals("commit")) {
                        committed.add(id);
                    }
                }
            }
        } finally {
            reports.add(run(second, 0, "none", 0));
        }
        expected.add(settled(committed));
        assertThat(reports).isEqualTo(expected);
    }

    private static String settled(List<Integer> ids) {
        return "report: " + ids + " " + ids + ", prepared 0, logged 0, ports 0";
    }

    private String run(Login second, int id, String phase, int position) throws Exception {
        return CrashingProcess.run(home, second, id, phase, position);
    }
}
