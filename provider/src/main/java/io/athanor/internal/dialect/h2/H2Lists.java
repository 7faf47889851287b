package io.athanor.internal.dialect.h2;

import io.athanor.internal.sql.render.ArrayLists;
import io.athanor.internal.sql.render.ListArgument;
import io.athanor.internal.sql.render.SqlWriter;

/** H2 takes arrays up to a size, and uses an index for several columns only where their values are listed. */
final class H2Lists extends ArrayLists {
    private static final int MAX_ARRAY = 65_536;

    /** H2 searches an array from end to end for each row, but keeps the rows of a subquery sorted. */
    private static final int MAX_SEARCHED = 1024;

    @Override
    public int batchSize(int columns) {
        return MAX_SEARCHED;
    }

    @Override
    public void write(ListArgument list, SqlWriter out) {
        int arrays = out.dependOn(arguments -> arraysFor(list.size(arguments)));
        if (!fitsArrays(list) || (arrays == 0 && list.width() > 1)) {
            writePadded(list, out);
        } else if (arrays == 0) {
            super.write(list, out);
        } else {
            out.append("(").list(list.values()).append(") in (");
            for (int i = 0; i < arrays; i++) {
                writeUnnest(list, i * MAX_ARRAY, (i + 1) * MAX_ARRAY, out.append(i == 0 ? "" : " union all "));
            }
            out.append(")");
        }
    }

    private static int arraysFor(int size) {
        return size <= MAX_SEARCHED ? 0 : (size - 1) / MAX_ARRAY + 1;
    }
}
