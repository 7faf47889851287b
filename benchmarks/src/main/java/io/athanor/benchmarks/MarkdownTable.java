package io.athanor.benchmarks;

import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import java.util.stream.Stream;

/** Rows of figures, each with a title, in aligned columns. */
final class MarkdownTable {
    private final List<List<String>> lines = new ArrayList<>();

    MarkdownTable(String heading, List<String> columns) {
        addLine(heading, columns.stream());
        addLine("---", columns.stream().map(column -> "--:"));
    }

    void add(String title, List<Double> figures) {
        addLine(title, figures.stream().map(figure -> String.format(Locale.ROOT, "%.2f", figure)));
    }

    private void addLine(String first, Stream<String> cells) {
        lines.add(Stream.concat(Stream.of(first), cells).toList());
    }

    @Override
    public String toString() {
        StringBuilder text = new StringBuilder();
        for (List<String> line : lines) {
            for (int column = 0; column < line.size(); column++) {
                String format = "| %" + (column == 0 ? "-" : "") + width(column) + "s ";
                text.append(String.format(Locale.ROOT, format, line.get(column)));
            }
            text.append("|\n");
        }
        return text.toString();
    }

    private int width(int column) {
        return lines.stream().mapToInt(line -> line.get(column).length()).max().orElseThrow();
    }
}
