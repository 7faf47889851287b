package io.athanor.internal.sql.render;

import io.athanor.internal.sql.SqlType;
import io.athanor.internal.sql.SqlType.Scalar;
import java.util.Arrays;
import java.util.List;
import org.jspecify.annotations.Nullable;

/** Sends a list as one array for each column, so that one text serves every size. */
public class ArrayLists extends Lists {

    @Override
    public int batchSize(int columns) {
        return 65_536;
    }

    @Override
    public void write(ListArgument list, SqlWriter out) {
        if (!fitsArrays(list)) {
            writePadded(list, out);
        } else if (list.width() == 1) {
            writeAny(list, 0, Integer.MAX_VALUE, out);
        } else {
            out.append("(").list(list.values()).append(") in (");
            writeUnnest(list, 0, Integer.MAX_VALUE, out);
            out.append(")");
        }
    }

    protected static boolean fitsArrays(ListArgument list) {
        for (int i = 0; i < list.width(); i++) {
            if (!(list.type(i) instanceof Scalar type) || type == Scalar.UNKNOWN || type == Scalar.BLOB) {
                return false;
            }
        }
        return true;
    }

    /** Writes the test of one value against the elements in a range of positions. */
    protected static void writeAny(ListArgument list, int from, int to, SqlWriter out) {
        out.value(list.values().get(0)).append(" = any(?)");
        bindArray(list, 0, from, to, out);
    }

    /** Writes a query whose rows are the elements in a range of positions. */
    protected static void writeUnnest(ListArgument list, int from, int to, SqlWriter out) {
        out.append("select * from unnest(");
        for (int i = 0; i < list.width(); i++) {
            SqlType array = new SqlType.ArrayOf((Scalar) list.type(i));
            out.append(i == 0 ? "cast(? as " : ", cast(? as ");
            out.append(out.grammar().casts().typeName(Form.of(array))).append(")");
            bindArray(list, i, from, to, out);
        }
        out.append(")");
    }

    private static void bindArray(ListArgument list, int column, int from, int to, SqlWriter out) {
        out.bind(List.of(new SqlType.ArrayOf((Scalar) list.type(column))), (arguments, values, at) -> {
            @Nullable Object[] all = list.column(arguments, column);
            boolean whole = from == 0 && to >= all.length;
            values[at] = whole ? all : Arrays.copyOfRange(all, Math.min(from, all.length), Math.min(to, all.length));
        });
    }
}
