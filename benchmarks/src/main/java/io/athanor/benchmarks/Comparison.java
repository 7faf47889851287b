package io.athanor.benchmarks;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.EnumMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Set;
import org.openjdk.jmh.profile.JavaFlightRecorderProfiler;
import org.openjdk.jmh.results.RunResult;
import org.openjdk.jmh.runner.Runner;
import org.openjdk.jmh.runner.RunnerException;
import org.openjdk.jmh.runner.options.ChainedOptionsBuilder;
import org.openjdk.jmh.runner.options.OptionsBuilder;
import org.openjdk.jmh.runner.options.TimeValue;

/** Runs each {@link Trial}, checks that the contenders agree, and prints a table of ratios for each database. */
public final class Comparison {
    private final Options options;

    private Comparison(Options options) {
        this.options = options;
    }

    public static void main(String[] arguments) throws IOException, RunnerException, InterruptedException {
        Options options;
        try {
            options = Options.parse(arguments);
        } catch (IllegalArgumentException e) {
            System.err.print(
                    List.of(arguments).contains("--help") ? Options.USAGE : e.getMessage() + "\n" + Options.USAGE);
            System.exit(2);
            return;
        }
        List<RatioTable> tables = new ArrayList<>();
        if (!options.workloads().isEmpty()) {
            for (Database database : options.databases()) {
                tables.add(new Comparison(options).on(database));
            }
        }
        if (options.coldStart()) {
            tables.add(ColdStart.compare(options));
        }
        tables.forEach(table -> System.out.print("\n" + table));
    }

    private RatioTable on(Database database) throws IOException, RunnerException {
        RatioTable table = new RatioTable(Options.name(database), "ms", options.contenders());
        Path checksumFile = Files.createTempFile(Path.of("."), "checksum", "");
        for (Workload workload : options.workloads()) {
            Map<Contender, String> checksums = new EnumMap<>(Contender.class);
            for (Contender contender : options.contenders()) {
                RunResult result = new Runner(trial(database, workload, contender, checksumFile)
                                .build())
                        .runSingle();
                var times = result.getPrimaryResult().getStatistics();
                table.put(workload.title(), contender, times.getPercentile(50));
                System.err.printf(
                        Locale.ROOT,
                        "%-10s %-10s %-17s %8.2f ms (%.2f to %.2f)%n",
                        Options.name(database),
                        Options.name(workload),
                        Options.name(contender),
                        times.getPercentile(50),
                        times.getMin(),
                        times.getMax());
                checksums.put(contender, Files.readString(checksumFile));
            }
            if (Set.copyOf(checksums.values()).size() > 1) {
                throw new IllegalStateException("The contenders disagree on " + workload + ": " + checksums);
            }
        }
        Files.delete(checksumFile);
        return table;
    }

    private ChainedOptionsBuilder trial(Database database, Workload workload, Contender contender, Path checksumFile) {
        List<String> jvmArguments = new ArrayList<>(contender.jvmArguments());
        String server = System.getProperty(Database.POSTGRESQL_URL);
        if (server != null) {
            jvmArguments.add("-D" + Database.POSTGRESQL_URL + "=" + server);
        }
        ChainedOptionsBuilder trial = new OptionsBuilder()
                .include(Trial.class.getName())
                .param("database", database.name())
                .param("workload", workload.name())
                .param("contender", contender.name())
                .param("checksumFile", checksumFile.toString())
                .forks(1)
                .jvmArgs(jvmArguments.toArray(String[]::new))
                .warmupIterations(options.quick() ? 6 : 20)
                .warmupTime(TimeValue.seconds(1))
                .measurementIterations(options.quick() ? 5 : 15)
                .measurementTime(TimeValue.milliseconds(500))
                .shouldFailOnError(true)
                .output("jmh.log");
        return options.profile() ? trial.addProfiler(JavaFlightRecorderProfiler.class, "dir=profiles") : trial;
    }
}
