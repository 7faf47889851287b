package io.athanor.internal.query.translate;

import io.athanor.internal.model.Slot;
import io.athanor.internal.query.plan.RowShape;
import io.athanor.internal.query.tree.Expression;
import io.athanor.internal.sql.tree.Sql;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.function.Supplier;
import org.jspecify.annotations.Nullable;

/** The columns that a query selects, counted from 1. */
final class SelectList {
    private final boolean sharesColumns;
    private final List<Sql> columns = new ArrayList<>();
    private final Map<Sql, Integer> shared = new HashMap<>();
    private final List<Expression> items = new ArrayList<>();
    private final List<List<Integer>> itemColumns = new ArrayList<>();
    private final Map<Expression, List<Integer>> columnsByItem = new HashMap<>();

    /** @param sharesColumns whether a column is selected once however often it is added, which shifts the positions */
    SelectList(boolean sharesColumns) {
        this.sharesColumns = sharesColumns;
    }

    /** Whether its columns must line up with those of another. */
    boolean isOperand() {
        return !sharesColumns;
    }

    /** Adds a null in the place of each column that some work adds. */
    <T> T blank(Supplier<T> work) {
        int start = columns.size();
        T result = work.get();
        columns.subList(start, columns.size()).replaceAll(column -> new Sql.Constant(null, column.type()));
        return result;
    }

    int add(Sql value) {
        // Some drivers give a large object only once for each row.
        boolean shares = sharesColumns
                && (value instanceof Sql.Column || value instanceof Sql.Fragment)
                && !value.type().isLargeObject();
        Integer position = shares ? shared.putIfAbsent(value, columns.size() + 1) : null;
        if (position != null) {
            return position;
        }
        columns.add(value);
        return columns.size();
    }

    RowShape add(Row row, List<Slot> slots) {
        return add(slots, row.columns(slots));
    }

    RowShape add(List<Slot> slots, List<Sql> values) {
        int[] positions = new int[slots.size()];
        for (int i = 0; i < positions.length; i++) {
            positions[i] = add(values.get(i));
        }
        return new RowShape(List.copyOf(slots), positions);
    }

    /** Adds the columns of a select item, and remembers where they are. */
    List<Integer> addItem(Expression item, List<Sql> values) {
        List<Integer> positions = new ArrayList<>(values.size());
        values.forEach(value -> positions.add(add(value)));
        items.add(item);
        itemColumns.add(positions);
        return positions;
    }

    /** Null if the expression is no select item. Ask once all are added: few queries do, so only then are they hashed. */
    @Nullable
    List<Integer> positionsOf(Expression expression) {
        if (columnsByItem.isEmpty()) {
            for (int i = 0; i < items.size(); i++) {
                columnsByItem.putIfAbsent(items.get(i), itemColumns.get(i));
            }
        }
        return columnsByItem.get(expression);
    }

    List<Sql> columns() {
        return columns;
    }
}
