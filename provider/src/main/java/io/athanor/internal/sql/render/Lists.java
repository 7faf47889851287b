package io.athanor.internal.sql.render;

import java.util.Collections;

/**
 * How a database is sent a list of any size. This way works on all: a marker for each value, with the last value
 * repeated up to a power of two, so that few texts are needed.
 */
public class Lists {

    /** How many keys of so many columns one statement takes without strain. */
    public int batchSize(int columns) {
        return 32_768 / columns;
    }

    /** Writes the test. Whatever the text depends on, it must learn from {@link SqlWriter#dependOn}. */
    public void write(ListArgument list, SqlWriter out) {
        writePadded(list, out);
    }

    protected final void writePadded(ListArgument list, SqlWriter out) {
        int size = out.dependOn(arguments -> paddedSize(list.size(arguments)));
        if (size == 0) {
            out.append("1 = 0");
            return;
        }
        writeRows(list, size, out);
    }

    /** Writes a test with markers for so many rows. */
    protected void writeRows(ListArgument list, int rows, SqlWriter out) {
        String row = "?";
        if (list.width() == 1) {
            out.operand(list.values().get(0), list.type(0));
        } else {
            out.append("(").list(list.values()).append(")");
            row = "(" + String.join(", ", Collections.nCopies(list.width(), "?")) + ")";
        }
        out.append(" in (")
                .append(String.join(", ", Collections.nCopies(rows, row)))
                .append(")");
        out.bind(list.types(rows), (arguments, values, at) -> list.copyRows(arguments, rows, values, at));
    }

    protected int paddedSize(int size) {
        return size <= 1 ? size : Integer.highestOneBit(size - 1) << 1;
    }
}
