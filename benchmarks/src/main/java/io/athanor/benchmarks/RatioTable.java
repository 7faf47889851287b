package io.athanor.benchmarks;

import java.util.ArrayList;
import java.util.EnumMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Objects;
import java.util.function.Function;
import java.util.function.ToDoubleFunction;
import java.util.stream.Stream;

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
        List<List<String>> lines = new ArrayList<>();
        lines.add(line(heading, columns, Column::title));
        lines.add(line("---", columns, column -> "--:"));
        rows.forEach((row, figures) ->
                lines.add(line(row, columns, column -> number(column.figure.applyAsDouble(figures)))));
        lines.add(line(
                "geometric mean",
                columns,
                column -> number(Math.exp(rows.values().stream()
                        .mapToDouble(column.figure)
                        .map(Math::log)
                        .average()
                        .orElseThrow()))));
        return aligned(lines);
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

    private static List<String> line(String first, List<Column> columns, Function<Column, String> cell) {
        return Stream.concat(Stream.of(first), columns.stream().map(cell)).toList();
    }

    private static String number(double value) {
        return String.format(Locale.ROOT, "%.2f", value);
    }

    private static String aligned(List<List<String>> lines) {
        StringBuilder text = new StringBuilder();
        for (List<String> line : lines) {
            for (int i = 0; i < line.size(); i++) {
                int column = i;
                int width = lines.stream()
                        .mapToInt(other -> other.get(column).length())
                        .max()
                        .orElseThrow();
                text.append(
                        String.format(column == 0 ? "| %-" + width + "s " : "| %" + width + "s ", line.get(column)));
            }
            text.append("|\n");
        }
        return text.toString();
    }

    private record Column(String title, ToDoubleFunction<Map<Contender, Double>> figure) {}
}
