package io.athanor.internal.sql.render;

import io.athanor.internal.sql.SqlType.Scalar;
import io.athanor.internal.sql.tree.Sql;
import java.util.BitSet;
import java.util.Collections;
import java.util.Objects;
import org.jspecify.annotations.Nullable;

/**
 * A long list of whole numbers that lie close together, as the ids of rows that were stored together do. It is sent as
 * its range less the few numbers that it lacks, so the database reads one stretch of an index and searches for nothing.
 *
 * @param gaps in ascending order
 */
record DenseList(long lowest, long highest, long[] gaps) {
    private static final int SHORTEST = 64;
    private static final int MOST_GAPS = 128;
    private static final int NOT_DENSE = -1;

    /** Writes the test and returns true, if the list is such a one. */
    static boolean write(ListArgument list, SqlWriter out) {
        if (list.width() != 1
                || (list.type(0) != Scalar.BIGINT && list.type(0) != Scalar.INTEGER)
                || !(list.values().get(0) instanceof Sql.Column column)
                || column.type() != list.type(0)) {
            return false;
        }
        int markers = out.dependOn(arguments -> markersForGaps(of(list, arguments)));
        if (markers == NOT_DENSE) {
            return false;
        }
        String bound = out.grammar().casts().needsCast(Scalar.BIGINT)
                ? "cast(? as " + out.grammar().casts().typeName(Form.of(Scalar.BIGINT)) + ")"
                : "?";
        out.append("(").value(column).append(" between " + bound + " and " + bound);
        if (markers > 0) {
            out.append(" and ")
                    .value(column)
                    .append(" not in (" + String.join(", ", Collections.nCopies(markers, "?")) + ")");
        }
        out.append(")");
        out.bind(Collections.nCopies(2 + markers, Scalar.BIGINT), (arguments, values, at) -> {
            DenseList dense = Objects.requireNonNull(of(list, arguments));
            values[at] = dense.lowest;
            values[at + 1] = dense.highest;
            for (int i = 0; i < markers; i++) {
                values[at + 2 + i] = dense.gaps[Math.min(i, dense.gaps.length - 1)];
            }
        });
        return true;
    }

    /** One of a few sizes, so that few texts are needed. */
    private static int markersForGaps(@Nullable DenseList dense) {
        if (dense == null) {
            return NOT_DENSE;
        }
        int markers = dense.gaps.length == 0 ? 0 : 8;
        while (markers < dense.gaps.length) {
            markers *= 4;
        }
        return markers;
    }

    private static @Nullable DenseList of(ListArgument list, @Nullable Object[] arguments) {
        if (list.size(arguments) < SHORTEST) {
            return null;
        }
        @Nullable Object[] elements = list.column(arguments, 0);
        long[] numbers = new long[elements.length];
        long lowest = Long.MAX_VALUE;
        long highest = Long.MIN_VALUE;
        for (int i = 0; i < numbers.length; i++) {
            if (!(elements[i] instanceof Number number) || !(number instanceof Long || number instanceof Integer)) {
                return null;
            }
            numbers[i] = number.longValue();
            lowest = Math.min(lowest, numbers[i]);
            highest = Math.max(highest, numbers[i]);
        }
        int mostGaps = Math.min(numbers.length / 8, MOST_GAPS);
        if (Long.compareUnsigned(highest - lowest, (long) numbers.length + mostGaps) >= 0) {
            return null;
        }
        BitSet lacking = new BitSet();
        lacking.set(0, (int) (highest - lowest) + 1);
        for (long number : numbers) {
            lacking.clear((int) (number - lowest));
        }
        long first = lowest;
        return lacking.cardinality() > mostGaps
                ? null
                : new DenseList(
                        lowest,
                        highest,
                        lacking.stream().mapToLong(offset -> first + offset).toArray());
    }
}
