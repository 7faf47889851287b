package io.athanor.tck.support;

import java.util.Comparator;
import java.util.List;
import java.util.Locale;
import java.util.regex.Pattern;

/**
 * One statement that was executed.
 *
 * @param rows the parameters of each row of a batch; one list for a single execution
 */
public record Sent(String sql, List<List<Object>> rows, int fetchSize) {
    private static final Pattern TABLE =
            Pattern.compile("\\b(?:from|into|update|table)[\\s(]+(?!select\\b)(?:[\\w\"`]+\\.)*[\"`]?([\\w$]+)");
    private static final Pattern HOUSEKEEPING = Pattern.compile(
            "^(?!insert\\b).*(nextval\\s*\\(|next value for|\\bpg_\\w+|information_schema|\\bsys\\.sys)|^set\\b|^select increment from ",
            Pattern.DOTALL);

    /** The first word, in lower case. */
    public String verb() {
        return lowerCase().replaceFirst("(?s)^\\W*(\\w+).*", "$1");
    }

    /** The first table of the outermost query that names one, in lower case without quotes; or empty. */
    public String table() {
        String text = lowerCase();
        return TABLE.matcher(text)
                .results()
                .min(Comparator.comparingInt(table -> depth(text, table.start())))
                .map(table -> table.group(1))
                .orElse("");
    }

    private static int depth(String text, int position) {
        return text.chars()
                .limit(position)
                .map(c -> c == '(' ? 1 : c == ')' ? -1 : 0)
                .sum();
    }

    public int batchSize() {
        return rows.size();
    }

    /** The parameters of the first row. */
    public List<Object> parameters() {
        return rows.get(0);
    }

    /** The text in lower case and without identifier quotes, which is much the same on every database. */
    public String plainSql() {
        return lowerCase().replaceAll("[\"`]", "");
    }

    /** Whether it only draws from a sequence, reads the catalog or sets an option: these differ by database. */
    public boolean isHousekeeping() {
        return HOUSEKEEPING.matcher(lowerCase()).find();
    }

    private String lowerCase() {
        return sql.toLowerCase(Locale.ROOT);
    }

    /** As in {@code "select book"}, or {@code "insert book x3"} for a batch. */
    @Override
    public String toString() {
        return (verb() + " " + table()).strip() + (batchSize() > 1 ? " x" + batchSize() : "");
    }
}
