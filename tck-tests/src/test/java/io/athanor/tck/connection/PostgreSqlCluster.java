package io.athanor.tck.connection;

import io.athanor.tck.support.Login;
import java.io.File;
import java.io.IOException;
import java.net.InetAddress;
import java.net.ServerSocket;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.attribute.PosixFilePermissions;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.regex.Pattern;
import java.util.stream.Stream;

/** PostgreSQL servers of a test's own, on loopback, if the binaries are installed. */
final class PostgreSqlCluster implements AutoCloseable {
    private final Path binaries;
    private final Path home;
    private final Map<String, Integer> running = new LinkedHashMap<>();

    private PostgreSqlCluster(Path binaries, Path home) {
        this.binaries = binaries;
        this.home = home;
    }

    static Optional<PostgreSqlCluster> in(Path home) throws IOException {
        Stream<File> onPath = Pattern.compile(File.pathSeparator)
                .splitAsStream(System.getenv().getOrDefault("PATH", ""))
                .map(File::new);
        Stream<File> debian = Stream.ofNullable(new File("/usr/lib/postgresql").listFiles())
                .flatMap(Arrays::stream)
                .map(version -> new File(version, "bin"));
        Optional<File> found = Stream.concat(debian, onPath)
                .filter(folder -> new File(folder, "initdb").canExecute())
                .findFirst();
        if (found.isPresent() && isRoot()) {
            Files.setPosixFilePermissions(home, PosixFilePermissions.fromString("rwxrwxrwx"));
        }
        return found.map(folder -> new PostgreSqlCluster(folder.toPath(), home));
    }

    /** The server refuses to run as root. */
    private static boolean isRoot() {
        return "root".equals(System.getProperty("user.name"));
    }

    void startPrimary(String name) throws Exception {
        run("initdb", "--no-sync", "--auth=trust", "--username=test", "-D", name);
        start(name);
    }

    void startReplica(String name, String primary) throws Exception {
        run(
                "pg_basebackup",
                "--no-sync",
                "--checkpoint=fast",
                "--write-recovery-conf",
                "-h",
                "127.0.0.1",
                "-p",
                String.valueOf(port(primary)),
                "-U",
                "test",
                "-D",
                name);
        start(name);
    }

    private void start(String name) throws Exception {
        try (ServerSocket free = new ServerSocket(0, 1, InetAddress.getLoopbackAddress())) {
            running.put(name, free.getLocalPort());
        }
        run(
                "pg_ctl",
                "start",
                "-w",
                "-D",
                name,
                "-l",
                name + ".log",
                "-o",
                "-p " + port(name) + " -c listen_addresses=127.0.0.1 -c unix_socket_directories='' -c fsync=off");
    }

    int port(String name) {
        return running.get(name);
    }

    Login login(String name) {
        return new Login("jdbc:postgresql://127.0.0.1:" + port(name) + "/postgres", "test", "");
    }

    void stop(String name) throws IOException, InterruptedException {
        running.remove(name);
        run("pg_ctl", "stop", "-w", "-m", "immediate", "-D", name);
    }

    private void run(String program, String... arguments) throws IOException, InterruptedException {
        List<String> command = new ArrayList<>(isRoot() ? List.of("runuser", "-u", "postgres", "--") : List.of());
        command.add(binaries.resolve(program).toString());
        command.addAll(List.of(arguments));
        Path output = home.resolve("output.txt");
        if (new ProcessBuilder(command)
                        .directory(home.toFile())
                        .redirectErrorStream(true)
                        .redirectOutput(output.toFile())
                        .start()
                        .waitFor()
                != 0) {
            throw new IOException(command + " failed: " + Files.readString(output));
        }
    }

    @Override
    public void close() throws IOException, InterruptedException {
        for (String name : List.copyOf(running.keySet())) {
            stop(name);
        }
    }
}
