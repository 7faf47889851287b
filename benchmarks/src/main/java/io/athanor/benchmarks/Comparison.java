package io.athanor.benchmarks;

import java.io.IOException;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.stream.Stream;

/** Measures what the command line asks for, and prints the tables. */
public final class Comparison {
    /** The workloads whose cost goes by the number of rows, and one whose cost should not when classes are enhanced. */
    private static final List<Workload> GROWING = List.of(
            Workload.READ, Workload.FETCH_JOIN, Workload.WALK, Workload.UPDATE, Workload.INSERT, Workload.FLUSH);

    private static final List<Contender> GROWERS =
            List.of(Contender.JDBC, Contender.ATHANOR, Contender.ATHANOR_ENHANCED);

    private Comparison() {}

    public static void main(String[] arguments) throws IOException, InterruptedException {
        Options options;
        try {
            options = Options.parse(arguments);
        } catch (IllegalArgumentException e) {
            System.err.print(
                    List.of(arguments).contains("--help") ? Options.USAGE : e.getMessage() + "\n" + Options.USAGE);
            System.exit(2);
            return;
        }
        for (Database database : options.workloads().isEmpty() ? List.<Database>of() : options.databases()) {
            print(times(database, options));
        }
        if (options.studies().contains(Options.Study.MEMORY)) {
            print(memory(options));
        }
        if (options.studies().contains(Options.Study.GROWTH)) {
            print(growth(options));
        }
        if (options.coldStart()) {
            print(ColdStart.compare(options));
        }
    }

    private static void print(Object table) {
        System.out.print("\n" + table);
    }

    private static RatioTable times(Database database, Options options) throws IOException {
        RatioTable table = new RatioTable(Options.name(database), "ms", options.contenders());
        try (Race race = new Race(database, options.contenders(), options)) {
            for (Workload workload : options.workloads()) {
                race.time(workload, 1).forEach((contender, time) -> table.put(workload.title(), contender, time));
            }
        }
        return table;
    }

    /** What JDBC takes is the driver's and the entity's own, so it is subtracted from the others. */
    private static MarkdownTable memory(Options options) throws IOException {
        List<Contender> providers = options.contenders().stream()
                .filter(contender -> contender != Contender.JDBC)
                .toList();
        List<Contender> all =
                Stream.concat(Stream.of(Contender.JDBC), providers.stream()).toList();
        MarkdownTable table = new MarkdownTable(
                "bytes beyond jdbc's, on h2",
                providers.stream().map(Options::name).toList());
        try (Race race = new Race(Database.H2, all, options)) {
            race.time(Workload.READ, 1);
            table.add("allocated per row read", beyondJdbc(race.measure(Worker.Command.ALLOCATED), providers));
            table.add("retained per managed entity", beyondJdbc(race.measure(Worker.Command.RETAINED), providers));
        }
        return table;
    }

    private static List<Double> beyondJdbc(Map<Contender, Double> bytes, List<Contender> providers) {
        double jdbc = Objects.requireNonNull(bytes.get(Contender.JDBC));
        return providers.stream()
                .map(provider -> Objects.requireNonNull(bytes.get(provider)) - jdbc)
                .toList();
    }

    private static MarkdownTable growth(Options options) throws IOException {
        Database database = options.databases().get(0);
        MarkdownTable table = new MarkdownTable(
                "ten times the rows, on " + Options.name(database),
                GROWERS.stream().map(Options::name).toList());
        try (Race race = new Race(database, GROWERS, options)) {
            for (Workload workload : GROWING) {
                Map<Contender, Double> usual = race.time(workload, 1);
                Map<Contender, Double> tenfold = race.time(workload, 10);
                table.add(
                        workload.title(),
                        GROWERS.stream()
                                .map(each -> Objects.requireNonNull(tenfold.get(each))
                                        / Objects.requireNonNull(usual.get(each)))
                                .toList());
            }
        }
        return table;
    }
}
