package io.athanor.internal.dialect.derby;

import io.athanor.internal.sql.SqlType.Scalar;
import io.athanor.internal.sql.render.ListArgument;
import io.athanor.internal.sql.render.Lists;
import io.athanor.internal.sql.render.SqlWriter;
import io.athanor.internal.sql.tree.SqlCondition;
import jakarta.persistence.PersistenceException;
import java.time.LocalDate;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collections;
import java.util.List;
import java.util.Objects;
import java.util.StringJoiner;
import java.util.stream.Collectors;
import org.jspecify.annotations.Nullable;

/**
 * Derby has neither arrays nor row values, and compiles each statement to a class, which has room for only so many
 * markers. A longer list is sorted and packed into strings, each with the range of values that it holds: a row is then
 * searched for in the one string whose range it is in.
 */
final class DerbyLists extends Lists {
    private static final int MAX_MARKERS = 8192;
    private static final int MAX_UNPACKABLE = 90_000;
    private static final int MAX_ROWS = 1024;
    private static final int MIN_PACKS = 128;
    private static final String SEPARATOR = "\u001f";

    /** As each text ends in this, none is a prefix of another, and Derby's padding of strings plays no part. */
    private static final String PART_END = "\u001e";

    @Override
    public int batchSize(int columns) {
        return columns == 1 ? MAX_MARKERS : 64;
    }

    @Override
    public void write(ListArgument list, SqlWriter out) {
        int packs = out.dependOn(arguments -> packsFor(list, arguments));
        if (packs == 0) {
            // Derby fails to negate the test of an expression, unless it is hidden in a case. There it would take
            // a null in the list for a value that does not match.
            boolean hidden = list.width() == 1
                    && !out.grammar()
                            .functions()
                            .abbreviatesTestsOf(list.values().get(0))
                    && out.dependOn(arguments ->
                            !Arrays.asList(list.column(arguments, 0)).contains(null));
            writePadded(list, out.append(hidden ? "case when 1 = 1 then (" : ""));
            out.append(hidden ? ") end = true" : "");
        } else {
            writePacked(list, packs, out);
        }
    }

    @Override
    protected int paddedSize(int size) {
        return size > MAX_UNPACKABLE ? size : Math.min(super.paddedSize(size), MAX_UNPACKABLE);
    }

    @Override
    protected void writeRows(ListArgument list, int rows, SqlWriter out) {
        if (rows > (list.width() == 1 ? MAX_UNPACKABLE : MAX_ROWS)) {
            throw new PersistenceException("Derby cannot take an in list of more than " + MAX_UNPACKABLE
                    + " values of this type, or of more than " + MAX_ROWS + " composite values with a part of such a"
                    + " type. Run the query for one part of the list at a time.");
        }
        if (list.width() == 1) {
            super.writeRows(list, rows, out);
            return;
        }
        List<SqlCondition> alternatives = new ArrayList<>(rows);
        for (int row = 0; row < rows; row++) {
            alternatives.add(SqlCondition.equal(list.values(), list.row(row)));
        }
        out.value(new SqlCondition.Or(alternatives));
    }

    /** Zero if the list is sent value by value. */
    private static int packsFor(ListArgument list, @Nullable Object[] arguments) {
        if (list.size(arguments) <= (list.width() == 1 ? MAX_MARKERS : 256) || !isPackable(list)) {
            return 0;
        }
        List<String> texts = texts(list, arguments);
        int longest = texts.stream().mapToInt(String::length).max().orElse(0) + 1;
        int perPack = (DerbyCasts.MAX_VARCHAR - 1) / longest;
        if (perPack == 0 || texts.size() < list.size(arguments)) {
            return 0;
        }
        return Math.max(MIN_PACKS, Integer.highestOneBit(texts.size() / perPack) << 1);
    }

    private static boolean isPackable(ListArgument list) {
        for (int i = 0; i < list.width(); i++) {
            Class<?> stored = list.type(i).storedClass();
            boolean exact = List.of(Byte.class, Short.class, Integer.class, Long.class, String.class, LocalDate.class)
                    .contains(stored);
            if (!exact || list.values().get(i).type() != list.type(i)) {
                return false;
            }
        }
        return true;
    }

    /** The elements as the statement spells the values, but for those that have no such text. */
    private static List<String> texts(ListArgument list, @Nullable Object[] arguments) {
        @Nullable String[] texts = new String[list.size(arguments)];
        Arrays.fill(texts, "");
        for (int column = 0; column < list.width(); column++) {
            @Nullable Object[] values = list.column(arguments, column);
            for (int row = 0; row < texts.length; row++) {
                Object value = values[row];
                String text = value == null ? SEPARATOR : withoutTrailingSpaces(value.toString());
                boolean spellable = texts[row] != null && text.chars().allMatch(c -> c >= ' ');
                texts[row] = spellable ? texts[row] + text + PART_END : null;
            }
        }
        return Arrays.stream(texts).filter(Objects::nonNull).collect(Collectors.toCollection(ArrayList::new));
    }

    /** Derby ignores them when it compares strings. */
    private static String withoutTrailingSpaces(String text) {
        int end = text.length();
        while (end > 0 && text.charAt(end - 1) == ' ') {
            end--;
        }
        return text.substring(0, end);
    }

    private static void writePacked(ListArgument list, int packs, SqlWriter out) {
        StringJoiner text = new StringJoiner(" || ", "cast(", " as " + DerbyCasts.VARCHAR + ")");
        for (int i = 0; i < list.width(); i++) {
            String part = out.grammar().casts().conversion(list.type(i), Scalar.VARCHAR);
            text.add("rtrim(" + part.replace("{0}", "{" + i + "}") + ") || '" + PART_END + "'");
        }
        // The packs are the rows of a table, so that the value's text appears only a few times in the statement.
        out.pattern("case when " + text + " is not null then exists (select 1 from (values ", list.values());
        String string = "cast(? as " + DerbyCasts.VARCHAR + ")";
        out.append(String.join(", ", Collections.nCopies(packs, "(" + string + ", " + string + ", " + string + ")")));
        out.bind(Collections.nCopies(3 * packs, Scalar.VARCHAR), (arguments, values, at) -> {
            pack(texts(list, arguments), packs, values, at);
        });
        // Under a collation that sorts otherwise than Java does, every pack is searched.
        out.pattern(
                ") packs(low, high, items) where (" + text + " between packs.low and packs.high or 'a' < 'B')"
                        + " and locate('" + SEPARATOR + "' || " + text + " || '" + SEPARATOR
                        + "', packs.items) > 0) end",
                list.values());
    }

    private static void pack(List<String> texts, int packs, @Nullable Object[] values, int at) {
        Collections.sort(texts);
        for (int i = 0; i < packs; i++) {
            int from = (int) ((long) texts.size() * i / packs);
            List<String> pack = texts.subList(from, Math.max((int) ((long) texts.size() * (i + 1) / packs), from + 1));
            values[at + 3 * i] = pack.get(0);
            values[at + 3 * i + 1] = pack.get(pack.size() - 1);
            values[at + 3 * i + 2] = SEPARATOR + String.join(SEPARATOR, pack) + SEPARATOR;
        }
    }
}
