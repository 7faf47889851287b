package io.athanor.benchmarks;

import java.io.BufferedReader;
import java.io.InputStreamReader;
import java.io.PrintStream;
import java.lang.management.CompilationMXBean;
import java.lang.management.ManagementFactory;
import java.nio.charset.StandardCharsets;
import java.sql.SQLException;
import java.util.Objects;
import java.util.logging.Level;
import java.util.logging.Logger;
import org.jspecify.annotations.Nullable;
import org.openjdk.jmh.runner.Runner;
import org.openjdk.jmh.runner.RunnerException;
import org.openjdk.jmh.runner.options.OptionsBuilder;
import org.openjdk.jmh.runner.options.TimeValue;
import org.openjdk.jmh.runner.options.VerboseMode;

/**
 * The JVM of one contender on one database. It answers each line of its input with a line of output. It lives through
 * all the workloads, as an application's JVM does, so that the contenders can take turns at each of them.
 */
public final class Worker {
    enum Command {
        SET,
        WARM_UP,
        SAMPLE,
        CHECKSUM,
        ALLOCATED,
        RETAINED
    }

    private static final int SAMPLE_MILLIS = 150;

    /** The JIT is done when it has worked for less than this share of the time, in several samples running. */
    private static final double QUIET = 0.05;

    private static final int QUIET_SAMPLES = 6;

    private static @Nullable Stage stage;

    private Worker() {}

    /** The arguments are a database and a contender. */
    public static void main(String[] arguments) throws Exception {
        PrintStream answers = System.out;
        System.setOut(System.err);
        Logger.getLogger("").setLevel(Level.WARNING);
        try (Stage opened = new Stage(Database.valueOf(arguments[0]), Contender.valueOf(arguments[1]));
                BufferedReader input = new BufferedReader(new InputStreamReader(System.in, StandardCharsets.UTF_8))) {
            stage = opened;
            for (String line = input.readLine(); line != null; line = input.readLine()) {
                answers.println(answer(line.split(" ", -1)));
            }
        }
    }

    static Stage stage() {
        return Objects.requireNonNull(stage, "Trials run through benchmarks/run.");
    }

    private static Object answer(String[] words) throws SQLException, RunnerException {
        return switch (Command.valueOf(words[0])) {
            case SET -> {
                stage().set(Workload.valueOf(words[1]), Integer.parseInt(words[2]));
                yield "";
            }
            case WARM_UP -> warmUp(Integer.parseInt(words[1]));
            case SAMPLE -> sample();
            case CHECKSUM -> stage().checksum();
            case ALLOCATED -> stage().allocatedPerRow();
            case RETAINED -> stage().retainedPerEntity();
        };
    }

    /** Runs the workload until the JIT has nothing more to do, or the time is up. Returns the seconds taken. */
    private static double warmUp(int mostSeconds) throws RunnerException {
        CompilationMXBean jit = ManagementFactory.getCompilationMXBean();
        long start = System.nanoTime();
        for (int quiet = 0; quiet < QUIET_SAMPLES && millisSince(start) < mostSeconds * 1000.0; ) {
            long compiled = jit.getTotalCompilationTime();
            long from = System.nanoTime();
            sample();
            quiet = jit.getTotalCompilationTime() - compiled < QUIET * millisSince(from) ? quiet + 1 : 0;
        }
        return millisSince(start) / 1000;
    }

    private static double millisSince(long nanos) {
        return (System.nanoTime() - nanos) / 1e6;
    }

    /** The mean time of an operation, in milliseconds. */
    private static double sample() throws RunnerException {
        return new Runner(new OptionsBuilder()
                        .include(Trial.class.getName())
                        .forks(0)
                        .warmupIterations(0)
                        .measurementIterations(1)
                        .measurementTime(TimeValue.milliseconds(SAMPLE_MILLIS))
                        .shouldFailOnError(true)
                        .verbosity(VerboseMode.SILENT)
                        .build())
                .runSingle()
                .getPrimaryResult()
                .getScore();
    }
}
