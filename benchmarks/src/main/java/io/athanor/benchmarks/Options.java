package io.athanor.benchmarks;

import java.util.Arrays;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Locale;
import java.util.Set;
import java.util.stream.Collectors;

/**
 * The command line.
 *
 * @param studies what to measure beside the workloads' times
 * @param profile whether to leave a flight recording of each contender
 */
record Options(
        List<Database> databases,
        List<Workload> workloads,
        List<Contender> contenders,
        boolean quick,
        List<Study> studies,
        boolean profile) {
    enum Study {
        MEMORY,
        GROWTH,
        COLD_START
    }

    static final String USAGE = """
            usage: benchmarks/run [--quick] [--profile] [NAME...]
              --quick    short runs of find, read and insert, on h2 and postgresql, with the tuned peers
              --profile  leave a flight recording of each contender in benchmarks/target
              NAME       run only these; a kind of which none is named keeps its default
                databases:  %s
                workloads:  %s %s
                contenders: %s
            """.formatted(
            names(Database.values()), names(Workload.values()), names(Study.values()), names(Contender.values()));

    static Options parse(String... arguments) {
        Set<String> words = new LinkedHashSet<>(List.of(arguments));
        boolean quick = words.remove("--quick");
        boolean profile = words.remove("--profile");
        List<Study> studies = take(words, Study.values());
        List<Database> databases = take(words, Database.values());
        List<Workload> workloads = take(words, Workload.values());
        List<Contender> contenders = take(words, Contender.values());
        if (!words.isEmpty()) {
            throw new IllegalArgumentException("Unknown: " + String.join(" ", words));
        }
        if (databases.isEmpty()) {
            databases = quick ? List.of(Database.H2, Database.POSTGRESQL) : List.of(Database.values());
        }
        if (workloads.isEmpty() && studies.isEmpty()) {
            workloads = quick
                    ? List.of(Workload.FIND, Workload.READ, Workload.INSERT)
                    : Arrays.stream(Workload.values())
                            .filter(Workload::runsByDefault)
                            .toList();
            studies = quick ? List.of() : List.of(Study.values());
        }
        if (contenders.isEmpty()) {
            contenders = quick
                    ? List.of(Contender.JDBC, Contender.HIBERNATE_TUNED, Contender.ECLIPSELINK_TUNED, Contender.ATHANOR)
                    : List.of(Contender.values());
        }
        return new Options(databases, workloads, contenders, quick, studies, profile);
    }

    boolean coldStart() {
        return studies.contains(Study.COLD_START);
    }

    static String name(Enum<?> constant) {
        return constant.name().toLowerCase(Locale.ROOT).replace('_', '-');
    }

    private static String names(Enum<?>[] constants) {
        return Arrays.stream(constants).map(Options::name).collect(Collectors.joining(" "));
    }

    private static <E extends Enum<E>> List<E> take(Set<String> words, E[] constants) {
        return Arrays.stream(constants)
                .filter(constant -> words.remove(name(constant)))
                .toList();
    }
}
