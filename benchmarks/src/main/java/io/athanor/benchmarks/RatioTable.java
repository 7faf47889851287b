package io.athanor.benchmarks;

import java.util.ArrayList;
import java.util.EnumMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.function.ToDoubleFunction;

/** Figures as a Markdown table: the first contender's own, and the others' as multiples of it. Less is better. */
final class RatioTable {
    private final String heading;
    private final String unit;
    private final List<Contender> contenders;
    private final Map<String, Map<Contender, Double>> rows = new LinkedHashMap<>();

    RatioTable(String heading, String unit, List<Contender> contenders) {
        this.heading = heading;
        this.unit = unit;
        this.contenders = contenders;
    }

    void put(String row, Contender contender, double figure) {
        rows.computeIfAbsent(row, key -> new EnumMap<>(Contender.class)).put(contender, figure);
    }

    @Override
    public String toString() {
        List<Column> columns = columns();
        MarkdownTable table =
                new MarkdownTable(heading, columns.stream().map(Column::title).toList());
        rows.forEach((row, figures) -> table.add(
                row,
                columns.stream()
                        .map(column -> column.figure.applyAsDouble(figures))
                        .toList()));
        table.add("geometric mean", columns.stream().map(this::geometricMean).toList());
        return table.toString();
    }

    private double geometricMean(Column column) {
        return Math.exp(rows.values().stream()
                .mapToDouble(column.figure)
                .map(Math::log)
                .average()
                .orElseThrow());
    }

    private List<Column> columns() {
        Contender base = contenders.get(0);
        List<Column> columns = new ArrayList<>();
        columns.add(new Column(Options.name(base) + " (" + unit + ")", figures -> of(figures, base)));
        for (Contender other : contenders.subList(1, contenders.size())) {
            columns.add(new Column(Options.name(other), figures -> of(figures, other) / of(figures, base)));
        }
        if (contenders.contains(Contender.ATHANOR) && contenders.stream().anyMatch(Contender::isTunedPeer)) {
            columns.add(new Column(
                    "best tuned peer / athanor",
                    figures -> contenders.stream()
                                    .filter(Contender::isTunedPeer)
                                    .mapToDouble(peer -> of(figures, peer))
                                    .min()
                                    .orElseThrow()
                            / of(figures, Contender.ATHANOR)));
        }
        return columns;
    }

    private static double of(Map<Contender, Double> figures, Contender contender) {
        return Objects.requireNonNull(figures.get(contender));
    }

    private record Column(String title, ToDoubleFunction<Map<Contender, Double>> figure) {}
}
