package io.athanor.internal.dialect.h2;

import io.athanor.internal.sql.render.ArrayLists;
import io.athanor.internal.sql.render.ListArgument;
import io.athanor.internal.sql.render.SqlWriter;

/**
 * H2 takes arrays, and markers, up to a number. It unnests an array anew for each row that it tests, so that is the
 * last resort.
 */
final class H2Lists extends ArrayLists {
    private static final int MAX_ARRAY = 65_536;
    private static final int MAX_MARKERS = 65_536;

    /** H2 searches a list from end to end for each row. */
    @Override
    public int batchSize(int columns) {
        return 1024;
    }

    @Override
    public void write(ListArgument list, SqlWriter out) {
        int arrays = out.dependOn(arguments -> arraysFor(list, list.size(arguments)));
        if (arrays == 0) {
            writePadded(list, out);
        } else if (list.width() == 1) {
            out.append(arrays > 1 ? "(" : "");
            for (int i = 0; i < arrays; i++) {
                writeAny(list, i * MAX_ARRAY, (i + 1) * MAX_ARRAY, out.append(i == 0 ? "" : " or "));
            }
            out.append(arrays > 1 ? ")" : "");
        } else {
            out.append("(").list(list.values()).append(") in (");
            for (int i = 0; i < arrays; i++) {
                writeUnnest(list, i * MAX_ARRAY, (i + 1) * MAX_ARRAY, out.append(i == 0 ? "" : " union all "));
            }
            out.append(")");
        }
    }

    /** How many it takes for each column; zero if the list is sent value by value. */
    private int arraysFor(ListArgument list, int size) {
        boolean markers =
                !fitsArrays(list) || (list.width() > 1 && (long) paddedSize(size) * list.width() <= MAX_MARKERS);
        return markers ? 0 : Math.max(size - 1, 0) / MAX_ARRAY + 1;
    }
}
