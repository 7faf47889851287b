package io.athanor.tck.connection;

import io.athanor.tck.support.Login;
import java.io.File;
import java.io.IOException;
import java.net.InetAddress;
import java.net.ServerSocket;
import java.nio.file.Files;
import java.nio.file.Path;
import java.sql.SQLException;
import java.time.Duration;
import java.time.Instant;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.regex.Pattern;
import java.util.stream.Stream;

/** A MariaDB server of a test's own, on loopback, for options that can be given only at its start. */
final class MariaDbServer implements AutoCloseable {
    private static final Duration PATIENCE = Duration.ofMinutes(1);

    private final Process process;
    private final Login login;

    private MariaDbServer(Process process, Login login) {
        this.process = process;
        this.login = login;
    }

    /** Empty if the binaries are not installed. */
    static Optional<MariaDbServer> start(Path home, String... options) throws IOException, InterruptedException {
        Optional<File> binary = Stream.concat(
                        Pattern.compile(File.pathSeparator)
                                .splitAsStream(System.getenv().getOrDefault("PATH", "")),
                        Stream.of("/usr/sbin"))
                .map(folder -> new File(folder, "mariadbd"))
                .filter(File::canExecute)
                .findFirst();
        if (binary.isEmpty()) {
            return Optional.empty();
        }
        int port;
        try (ServerSocket free = new ServerSocket(0, 1, InetAddress.getLoopbackAddress())) {
            port = free.getLocalPort();
        }
        // Without accounts it needs no system tables, and so starts on an empty folder.
        List<String> command = new ArrayList<>(List.of(
                binary.get().toString(),
                "--no-defaults",
                "--skip-grant-tables",
                "--user=" + System.getProperty("user.name"),
                "--bind-address=127.0.0.1",
                "--port=" + port,
                "--socket=" + home.resolve("socket"),
                "--datadir=" + Files.createDirectory(home.resolve("data")),
                "--innodb-log-file-size=8M",
                "--innodb-buffer-pool-size=16M"));
        command.addAll(List.of(options));
        Path output = home.resolve("output.txt");
        MariaDbServer server = new MariaDbServer(
                new ProcessBuilder(command)
                        .redirectErrorStream(true)
                        .redirectOutput(output.toFile())
                        .start(),
                new Login("jdbc:mariadb://127.0.0.1:" + port + "/test?createDatabaseIfNotExist=true", "test", ""));
        for (Instant end = Instant.now().plus(PATIENCE); !server.answers(); Thread.sleep(100)) {
            if (!server.process.isAlive() || Instant.now().isAfter(end)) {
                server.close();
                throw new IOException(command + " failed: " + Files.readString(output));
            }
        }
        return Optional.of(server);
    }

    private boolean answers() {
        try {
            login.connect().close();
            return true;
        } catch (SQLException notYet) {
            return false;
        }
    }

    Login login() {
        return login;
    }

    @Override
    public void close() {
        process.destroyForcibly().onExit().join();
    }
}
