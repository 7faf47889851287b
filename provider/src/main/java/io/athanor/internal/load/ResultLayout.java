package io.athanor.internal.load;

import io.athanor.internal.jdbc.Columns;
import io.athanor.internal.jdbc.Cursor;
import io.athanor.internal.model.EntityType;
import io.athanor.internal.query.plan.ClassShape;
import io.athanor.internal.query.plan.CollectionShape;
import io.athanor.internal.query.plan.EntityShape;
import io.athanor.internal.query.plan.RowShape;
import io.athanor.internal.query.plan.Shape;
import io.athanor.internal.sql.SqlType;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Comparator;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Set;
import java.util.function.Function;
import org.jspecify.annotations.Nullable;

/** What the rows of one statement hold, for keeping them until they are needed. Threads may share it. */
final class ResultLayout {
    /** The slots of an entity, or of a value that belongs to none. */
    private record Part(RowShape row, @Nullable EntityShape entity) {}

    /** A column of the result, and a type as which it is read. */
    private record Use(int column, SqlType type) {}

    private record Unreadable(RuntimeException failure) {}

    private final List<Part> parts = new ArrayList<>();
    private final Use[] uses;
    private final int[] firstUseOfColumn;

    ResultLayout(List<? extends Shape> shapes, List<CollectionShape> collections) {
        Set<Use> all = new LinkedHashSet<>();
        shapes.forEach(shape -> add(shape, all));
        collections.forEach(collection -> add(collection, all));
        this.uses = all.toArray(Use[]::new);
        Arrays.sort(uses, Comparator.comparingInt(Use::column));
        this.firstUseOfColumn = new int[uses[uses.length - 1].column() + 1];
        for (int i = uses.length - 1; i >= 0; i--) {
            firstUseOfColumn[uses[i].column()] = i;
        }
    }

    private void add(Shape shape, Set<Use> all) {
        if (shape instanceof EntityShape entity) {
            add(new Part(entity.row(), entity), all);
            add(entity.picker(), all);
            entity.joinedReferences().forEach(joined -> add(joined, all));
            entity.joinedCollections().forEach(joined -> add(joined, all));
        } else if (shape instanceof Shape.Scalar scalar) {
            all.add(new Use(scalar.column(), scalar.type().sqlType()));
        } else if (shape instanceof Shape.TypeOf typeOf) {
            add(typeOf.picker(), all);
        } else if (shape instanceof Shape.Embedded embedded) {
            add(new Part(embedded.row(), null), all);
        } else if (shape instanceof Shape.Fetched fetched) {
            add(fetched.shape(), all);
        } else {
            ((Shape.Composite) shape).parts().forEach(part -> add(part, all));
        }
    }

    private void add(CollectionShape collection, Set<Use> all) {
        add(new Part(collection.row(), null), all);
        collection.entities().forEach(entity -> add(entity, all));
    }

    private void add(Part part, Set<Use> all) {
        parts.add(part);
        for (int i = 0; i < part.row().columns().length; i++) {
            all.add(new Use(part.row().columns()[i], part.row().slots().get(i).type()));
        }
    }

    private static void add(@Nullable ClassShape picker, Set<Use> all) {
        if (picker != null) {
            picker.columns().forEach(column -> all.add(new Use(column.position(), column.type())));
        }
    }

    /** Whether the database runs SQL of the user's for each row, which may fail for one and not for the next. */
    boolean hasFormulas() {
        return parts.stream().flatMap(part -> part.row().slots().stream()).anyMatch(slot -> slot.formula() != null);
    }

    /** Whether a value may be of any length, for all that the mapping knows of its column. */
    boolean hasLongValues() {
        return Arrays.stream(uses)
                .map(use -> use.type().storedClass())
                .anyMatch(stored -> stored == String.class || stored == byte[].class);
    }

    /** A row that has left its cursor. A value that could not be read fails when it is asked for. */
    final class Copy implements Columns {
        private final @Nullable Object[] values = new Object[uses.length];
        private long length;

        @Override
        public @Nullable Object get(int column, SqlType type) {
            int use = firstUseOfColumn[column];
            while (!uses[use].type().equals(type)) {
                use++;
            }
            if (values[use] instanceof Unreadable unreadable) {
                throw unreadable.failure();
            }
            return values[use];
        }

        /** The characters and bytes of its values. */
        long length() {
            return length;
        }
    }

    Copy copy(Cursor cursor) {
        Copy copy = new Copy();
        for (int i = 0; i < uses.length; i++) {
            try {
                Object value = cursor.getAhead(uses[i].column(), uses[i].type());
                copy.values[i] = value;
                copy.length +=
                        value instanceof String text ? text.length() : value instanceof byte[] bytes ? bytes.length : 0;
            } catch (RuntimeException e) {
                copy.values[i] = new Unreadable(e);
            }
        }
        return copy;
    }

    /** One function for each place in a row that may hold such a key. It gives null where the row has none. */
    List<Function<Columns, @Nullable Object>> keysOf(KeySource source) {
        List<Function<Columns, @Nullable Object>> readers = new ArrayList<>();
        for (Part part : parts) {
            if (part.row().slots().containsAll(source.slots())) {
                RowReader reader = new RowReader(part.row(), source.slots());
                readers.add(row -> source.keyIn(reader.read(row), classOf(part.entity(), row)));
            }
        }
        return readers;
    }

    private static @Nullable EntityType classOf(@Nullable EntityShape entity, Columns row) {
        ClassShape picker = entity == null ? null : entity.picker();
        return picker != null ? picker.pick(row) : entity == null ? null : entity.type();
    }
}
