package io.athanor.benchmarks;

import java.io.BufferedReader;
import java.io.IOException;
import java.io.Writer;
import java.nio.charset.StandardCharsets;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;

/** Starts a {@link Worker}, and talks to it. */
final class WorkerProcess implements AutoCloseable {
    private final Path log;
    private final Process process;
    private final Writer commands;
    private final BufferedReader answers;

    /** @param profile whether to leave a flight recording beside the log */
    WorkerProcess(Database database, Contender contender, boolean profile) throws IOException {
        String name = Options.name(database) + "-" + Options.name(contender);
        List<String> command = new ArrayList<>(List.of(
                Path.of(System.getProperty("java.home"), "bin", "java").toString(),
                "-cp",
                System.getProperty("java.class.path"),
                "-XX:+AlwaysPreTouch",
                "-Djmh.ignoreLock=true"));
        command.addAll(contender.jvmArguments());
        String server = System.getProperty(Database.POSTGRESQL_URL);
        if (server != null) {
            command.add("-D" + Database.POSTGRESQL_URL + "=" + server);
        }
        if (profile) {
            command.add("-Xlog:jfr+startup=off");
            command.add("-XX:StartFlightRecording:settings=profile,filename=" + name + ".jfr");
        }
        command.addAll(List.of(Worker.class.getName(), database.name(), contender.name()));
        this.log = Path.of(name + ".log").toAbsolutePath();
        this.process = new ProcessBuilder(command).redirectError(log.toFile()).start();
        this.commands = process.outputWriter(StandardCharsets.UTF_8);
        this.answers = process.inputReader(StandardCharsets.UTF_8);
    }

    String ask(Worker.Command command, Object... arguments) throws IOException {
        commands.write(command.name());
        for (Object argument : arguments) {
            commands.write(" " + argument);
        }
        commands.write("\n");
        commands.flush();
        String answer = answers.readLine();
        if (answer == null) {
            throw new IllegalStateException("A contender has failed. See " + log + ".");
        }
        return answer;
    }

    double measure(Worker.Command command, Object... arguments) throws IOException {
        return Double.parseDouble(ask(command, arguments));
    }

    /** The end of its input tells it to drop its tables and stop. */
    @Override
    public void close() throws IOException {
        commands.close();
        process.onExit().join();
    }
}
