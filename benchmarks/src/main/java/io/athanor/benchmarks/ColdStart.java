package io.athanor.benchmarks;

import java.io.BufferedReader;
import java.io.File;
import java.io.IOException;
import java.io.Writer;
import java.nio.charset.StandardCharsets;
import java.nio.file.Path;
import java.sql.SQLException;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.EnumMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.stream.Stream;

/** Times a whole process up to its first query's result, less the time of a process that does nothing. */
final class ColdStart {
    private final Options options;
    private final ColdApplication small = ColdApplication.of(4);
    private final ColdApplication medium = ColdApplication.of(200);
    private final ColdApplication large = ColdApplication.of(2000);

    private ColdStart(Options options) throws IOException {
        this.options = options;
    }

    /** @return the tables of each database */
    static String compare(Options options) throws IOException, InterruptedException {
        ColdStart study = new ColdStart(options);
        List<String> tables = new ArrayList<>();
        for (Database database : options.databases()) {
            try (ColdDatabase data = ColdDatabase.create(database)) {
                tables.add(study.tables(data));
            } catch (SQLException e) {
                throw new IOException("The table cannot be set up on " + Options.name(database), e);
            }
        }
        return String.join("\n", tables);
    }

    private String tables(ColdDatabase data) throws IOException, InterruptedException {
        String heading = "cold start on " + Options.name(data.database());
        Map<Contender, Double> few = medians(small, data, options.contenders());
        Map<Contender, Double> many = medians(medium, data, options.contenders());
        RatioTable table = new RatioTable(heading, "ms", options.contenders());
        few.forEach((contender, time) -> table.put("4 entities", contender, time));
        many.forEach((contender, time) -> table.put("200 entities", contender, time));
        if (!options.contenders().contains(Contender.ATHANOR)) {
            return table.toString();
        }
        MarkdownTable athanor =
                new MarkdownTable("athanor's " + heading, List.of("4 entities", "200 entities", "2,000 entities"));
        List<Double> times = Stream.of(few, many, medians(large, data, List.of(Contender.ATHANOR)))
                .map(each -> Objects.requireNonNull(each.get(Contender.ATHANOR)))
                .toList();
        athanor.add("ms", times);
        athanor.add(
                "times that with 200",
                times.stream().map(time -> time / times.get(1)).toList());
        return table + "\n" + athanor;
    }

    /** The contenders and the idle process take turns, so that a change in the machine's load meets them all. */
    private Map<Contender, Double> medians(ColdApplication application, ColdDatabase data, List<Contender> contenders)
            throws IOException, InterruptedException {
        int runs = options.quick() ? 3 : 5;
        double[] idle = new double[runs];
        double[][] millis = new double[contenders.size()][runs];
        for (int run = 0; run < runs; run++) {
            idle[run] = time(command(application, data, Contender.JDBC));
            for (int i = 0; i < contenders.size(); i++) {
                List<String> command = command(application, data, contenders.get(i));
                command.addAll(List.of(contenders.get(i).name(), data.url()));
                millis[i][run] = time(command);
            }
        }
        Map<Contender, Double> medians = new EnumMap<>(Contender.class);
        for (int i = 0; i < contenders.size(); i++) {
            medians.put(contenders.get(i), median(millis[i]) - median(idle));
        }
        return medians;
    }

    private static List<String> command(ColdApplication application, ColdDatabase data, Contender contender) {
        List<String> command = new ArrayList<>();
        command.add(Path.of(System.getProperty("java.home"), "bin", "java").toString());
        command.addAll(contender.jvmArguments());
        command.addAll(List.of("-cp", application.classPath(data.database(), contender), FirstQuery.class.getName()));
        return command;
    }

    private static double time(List<String> command) throws IOException, InterruptedException {
        long start = System.nanoTime();
        Process process = new ProcessBuilder(command)
                .redirectError(new File("cold-start.log"))
                .start();
        try (BufferedReader output = process.inputReader(StandardCharsets.UTF_8)) {
            boolean done = output.lines().anyMatch(FirstQuery.DONE::equals);
            long end = System.nanoTime();
            output.transferTo(Writer.nullWriter());
            if (process.waitFor() != 0 || !done) {
                throw new IllegalStateException("A cold start failed. See cold-start.log.");
            }
            return (end - start) / 1e6;
        }
    }

    private static double median(double[] figures) {
        return Arrays.stream(figures).sorted().toArray()[figures.length / 2];
    }
}
