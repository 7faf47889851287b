package io.athanor.schema;

import java.util.List;

/**
 * The gap between a database and the mappings. Closing it never drops a table, or a column with its data.
 *
 * <pre>{@code
 * Files.writeString(Path.of("V2__add_isbn.sql"), inspector.diff().script());
 * }</pre>
 *
 * @param differences in the order in which their statements can run
 * @param unmappedColumns the columns of mapped tables that nothing maps and that do no harm, as {@code table.column}
 */
public record SchemaDiff(List<Difference> differences, List<String> unmappedColumns) {

    /** One thing that is wrong, and the DDL that mends it. */
    public record Difference(String description, List<String> statements) {}

    /** Whether the database has all that the mappings call for. Unmapped columns do not count. */
    public boolean isEmpty() {
        return differences.isEmpty();
    }

    /** The DDL of all the differences, in order and without semicolons. */
    public List<String> statements() {
        return differences.stream()
                .flatMap(difference -> difference.statements().stream())
                .toList();
    }

    /** The statements as a migration script, each under a comment that says why. */
    public String script() {
        StringBuilder script = new StringBuilder();
        for (Difference difference : differences) {
            script.append(comment(difference.description()));
            difference
                    .statements()
                    .forEach(statement -> script.append(statement).append(";\n"));
        }
        unmappedColumns.forEach(
                column -> script.append(comment("The column " + column + " is not mapped, and is left as it is.")));
        return script.toString();
    }

    private static String comment(String text) {
        return "-- " + text.replaceAll("\\R", " ") + "\n";
    }
}
