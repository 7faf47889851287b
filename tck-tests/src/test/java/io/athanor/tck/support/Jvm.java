package io.athanor.tck.support;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.File;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.HashSet;
import java.util.List;
import java.util.Objects;
import java.util.Set;
import java.util.concurrent.TimeUnit;

/** Runs a program in a process of its own. */
public final class Jvm {
    private Jvm() {}

    /**
     * Waits for the program, requires its exit status, and gives all that it printed.
     *
     * @param program the main class and its arguments
     */
    public static String run(Path folder, String classPath, int status, String... program)
            throws IOException, InterruptedException {
        Path output = folder.resolve("output.txt");
        List<String> words = new ArrayList<>(List.of(
                Path.of(System.getProperty("java.home"), "bin", "java").toString(),
                "-XX:TieredStopAtLevel=1",
                "-XX:+UseSerialGC"));
        words.addAll(List.of(program));
        ProcessBuilder command = new ProcessBuilder(words)
                .directory(folder.toFile())
                .redirectErrorStream(true)
                .redirectOutput(output.toFile());
        command.environment().put("CLASSPATH", classPath);
        Process process = command.start();
        try {
            assertThat(process.waitFor(5, TimeUnit.MINUTES)).isTrue();
        } finally {
            process.destroyForcibly();
        }
        String printed = Files.readString(output);
        assertThat(process.exitValue()).as(printed).isEqualTo(status);
        return printed;
    }

    /** On Linux, the listening sockets among this process's files. Elsewhere there is no telling, and it gives none. */
    public static long listeningPorts() throws IOException {
        Set<String> listening = new HashSet<>();
        for (Path table : List.of(Path.of("/proc/self/net/tcp"), Path.of("/proc/self/net/tcp6"))) {
            if (Files.exists(table)) {
                Files.readAllLines(table).stream()
                        .map(line -> line.strip().split("\\s+"))
                        .filter(fields -> fields[3].equals("0A"))
                        .forEach(fields -> listening.add("socket:[" + fields[9] + "]"));
            }
        }
        long count = 0;
        for (File file : Objects.requireNonNullElse(new File("/proc/self/fd").listFiles(), new File[0])) {
            if (Files.isSymbolicLink(file.toPath())
                    && listening.contains(Files.readSymbolicLink(file.toPath()).toString())) {
                count++;
            }
        }
        return count;
    }
}
