package io.athanor.benchmarks;

import java.io.IOException;
import java.util.ArrayList;
import java.util.EnumMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Set;
import java.util.stream.Collectors;

/** The contenders on one database. They take turns, so that a slow spell of the machine falls on all of them alike. */
final class Race implements AutoCloseable {
    private final Database database;
    private final Options options;
    private final Map<Contender, WorkerProcess> workers = new EnumMap<>(Contender.class);

    Race(Database database, List<Contender> contenders, Options options) throws IOException {
        this.database = database;
        this.options = options;
        for (Contender contender : contenders) {
            workers.put(contender, new WorkerProcess(database, contender, options.profile()));
        }
    }

    /**
     * The typical time of an operation for each contender, in milliseconds.
     *
     * @throws IllegalStateException if they have not all read and stored the same
     */
    Map<Contender, Double> time(Workload workload, int scale) throws IOException {
        for (WorkerProcess worker : workers.values()) {
            worker.ask(Worker.Command.SET, workload, scale);
            worker.ask(Worker.Command.WARM_UP, options.quick() ? 4 : 20);
        }
        Map<Contender, Double> times = measure(Worker.Command.SAMPLE);
        Map<Contender, String> checksums = new EnumMap<>(Contender.class);
        for (Map.Entry<Contender, WorkerProcess> worker : workers.entrySet()) {
            checksums.put(worker.getKey(), worker.getValue().ask(Worker.Command.CHECKSUM));
        }
        if (Set.copyOf(checksums.values()).size() > 1) {
            throw new IllegalStateException("The contenders disagree on " + workload + ": " + checksums);
        }
        System.err.print(Options.name(database) + " " + Options.name(workload) + ":");
        times.forEach((contender, time) -> System.err.printf(Locale.ROOT, " %s %.2f", Options.name(contender), time));
        System.err.println();
        return times;
    }

    Map<Contender, Double> measure(Worker.Command measurement) throws IOException {
        Map<Contender, List<Double>> samples = new EnumMap<>(Contender.class);
        int rounds = options.quick() ? 4 : 16;
        for (int round = 0; round < rounds; round++) {
            for (Map.Entry<Contender, WorkerProcess> worker : workers.entrySet()) {
                samples.computeIfAbsent(worker.getKey(), contender -> new ArrayList<>())
                        .add(worker.getValue().measure(measurement));
            }
        }
        Map<Contender, Double> typical = new EnumMap<>(Contender.class);
        samples.forEach((contender, figures) -> typical.put(contender, meanOfMiddleHalf(figures)));
        return typical;
    }

    /** On a shared machine the times gather round a fast and a slow value, and a median would jump between the two. */
    private static double meanOfMiddleHalf(List<Double> figures) {
        int quarter = figures.size() / 4;
        return figures.stream()
                .sorted()
                .skip(quarter)
                .limit(figures.size() - 2L * quarter)
                .collect(Collectors.averagingDouble(figure -> figure));
    }

    @Override
    public void close() throws IOException {
        for (WorkerProcess worker : workers.values()) {
            worker.close();
        }
    }
}
