package io.athanor.tck.jta;

import io.athanor.SessionFactory;
import io.athanor.tck.support.Jvm;
import io.athanor.tck.support.Login;
import jakarta.transaction.TransactionManager;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.sql.Connection;
import java.sql.ResultSet;
import java.sql.SQLException;
import java.sql.Statement;
import java.util.List;
import java.util.stream.Stream;

/**
 * A process that starts two units, reports what their databases hold, and then dies in the middle of a transaction.
 *
 * <p>Its arguments: the log folder; the second database's URL, user and password; the id to insert; the phase to die in
 * (or {@code none}); and how many of the two databases get through that phase first.
 */
final class CrashingProcess {
    private static final int CRASHED = 77;

    private CrashingProcess() {}

    /** Runs one in a folder, which gets the first database and the {@code log}, and gives its report. */
    static String run(Path home, Login second, int id, String phase, int position)
            throws IOException, InterruptedException {
        String printed = Jvm.run(
                home,
                System.getProperty("java.class.path"),
                phase.equals("none") ? 0 : CRASHED,
                CrashingProcess.class.getName(),
                home.resolve("log").toString(),
                second.url(),
                second.user(),
                second.password(),
                String.valueOf(id),
                phase,
                String.valueOf(position));
        return printed.lines()
                .filter(line -> line.startsWith("report: "))
                .findFirst()
                .orElse(printed);
    }

    public static void main(String[] arguments) throws Exception {
        Path log = Path.of(arguments[0]);
        List<Login> logins = List.of(
                new Login("jdbc:derby:first;create=true", "app", "app"),
                new Login(arguments[1], arguments[2], arguments[3]));
        List<SessionFactory> factories = logins.stream()
                .map(login -> SessionFactory.of(Entry.unit(login, log).createEntityManagerFactory()))
                .toList();
        String node = Files.readString(log.resolve("node"));
        System.out.println("report: " + Entry.ids(factories.get(0)) + " " + Entry.ids(factories.get(1))
                + ", prepared " + (prepared(logins.get(0), node) + prepared(logins.get(1), node))
                + ", logged " + logged(log) + ", ports " + Jvm.listeningPorts());
        if (!arguments[5].equals("none")) {
            crash(factories, Integer.parseInt(arguments[4]), arguments[5], Integer.parseInt(arguments[6]));
        }
        factories.forEach(SessionFactory::close);
    }

    /** Resources take their turns in the order in which they joined. */
    private static void crash(List<SessionFactory> factories, int id, String fatalPhase, int position)
            throws Exception {
        TransactionManager manager = com.arjuna.ats.jta.TransactionManager.transactionManager();
        manager.begin();
        for (int i = 0; i <= factories.size(); i++) {
            if (i == position) {
                manager.getTransaction().enlistResource(new Bystander(phase -> {
                    if (phase.equals(fatalPhase)) {
                        Runtime.getRuntime().halt(CRASHED);
                    }
                }));
            }
            if (i < factories.size()) {
                factories.get(i).currentSession().persist(new Entry(id));
                factories.get(i).currentSession().flush();
            }
        }
        manager.commit();
    }

    private static int prepared(Login login, String node) throws SQLException {
        boolean derby = login.url().startsWith("jdbc:derby");
        try (Connection connection = login.connect();
                Statement statement = connection.createStatement();
                ResultSet rows = statement.executeQuery(
                        derby
                                ? "select * from syscs_diag.transaction_table where status = 'PREPARED'"
                                : "xa recover")) {
            int count = 0;
            while (rows.next()) {
                count += derby || rows.getString("data").contains(node) ? 1 : 0;
            }
            return count;
        }
    }

    private static long logged(Path log) throws IOException {
        try (Stream<Path> files = Files.walk(log)) {
            return files.filter(file -> Files.isRegularFile(file) && file.startsWith(log.resolve("store")))
                    .count();
        }
    }
}
