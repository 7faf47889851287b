package io.athanor.internal.session.nativesql;

import io.athanor.internal.jdbc.Cursor;
import io.athanor.internal.load.ResultReader;
import io.athanor.internal.model.EntityType;
import io.athanor.internal.model.Model;
import io.athanor.internal.query.plan.FetchPlan;
import io.athanor.internal.query.plan.Selection;
import io.athanor.internal.query.plan.Shape;
import io.athanor.internal.session.query.ResultTuple;
import jakarta.persistence.PersistenceException;
import jakarta.persistence.Tuple;
import jakarta.persistence.TupleElement;
import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.concurrent.ConcurrentHashMap;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;

/** The readers for the results of native queries, kept by mapping and column names. */
final class ResultReaders {
    private static final int CAPACITY = 512;

    private record Key(ResultMapping mapping, List<String> labels) {}

    private final Model model;
    private final Map<Key, ResultReader> readers = new ConcurrentHashMap<>();

    ResultReaders(Model model) {
        this.model = model;
    }

    /** It closes the cursor if the mapping does not fit it. */
    ResultReader of(ResultMapping mapping, Cursor cursor) {
        try {
            Key key = new Key(mapping, cursor.labels());
            if (readers.size() >= CAPACITY) {
                readers.clear();
            }
            return readers.computeIfAbsent(key, this::reader);
        } catch (RuntimeException e) {
            cursor.close();
            throw e;
        }
    }

    private ResultReader reader(Key key) {
        Labels labels = new Labels(key.labels());
        List<Shape> shapes =
                key.mapping() instanceof DeclaredMapping declared ? declared.shapes(labels, model) : List.of();
        if (shapes.isEmpty()) {
            shapes = shapes(key.mapping().resultType(), labels);
        }
        return new ResultReader(
                shapes.stream()
                        .map(shape -> new Selection(shape, FetchPlan.NONE))
                        .toList(),
                false);
    }

    private List<Shape> shapes(Class<?> type, Labels labels) {
        EntityType entity = model.entity(type);
        if (entity != null) {
            return List.of(EntityColumns.shape(entity, List.of(), "", labels));
        }
        List<Integer> columns =
                IntStream.rangeClosed(1, labels.all().size()).boxed().toList();
        List<Class<?>> unknown = Collections.nCopies(columns.size(), Object.class);
        Class<?> element = type.isArray() ? type.getComponentType() : Object.class;
        List<Shape> values = columns.stream()
                .map(column -> ValueColumns.scalar(column, element, model))
                .toList();
        boolean basic = ValueColumns.basicType(type, model) != null || type == Number.class;
        if (type == Object.class) {
            return values;
        }
        if (basic && columns.size() == 1) {
            return List.of(ValueColumns.scalar(1, type, model));
        }
        if (type == Tuple.class) {
            return List.of(new Shape.Composite(values, row -> tuple(labels.all(), row)));
        }
        if (type == Map.class || type == List.class || type.isArray()) {
            // Databases fold the names in different ways, and the keys of a map should not differ with them.
            List<@Nullable String> keys = new ArrayList<>();
            labels.all().forEach(label -> keys.add(isFolded(label) ? label.toLowerCase(Locale.ROOT) : label));
            return List.of(new Shape.Composite(values, ValueColumns.assembler(type, unknown, keys)));
        }
        if (basic) {
            throw new PersistenceException("The query has " + columns.size() + " columns, but a " + type.getSimpleName()
                    + " is made of one. Select one, or ask for Object[], a Tuple or a record.");
        }
        return List.of(ValueColumns.constructed(type, columns, unknown, model));
    }

    private static boolean isFolded(String label) {
        return label.equals(label.toUpperCase(Locale.ROOT));
    }

    private static Tuple tuple(List<String> labels, @Nullable Object[] row) {
        List<TupleElement<?>> elements = new ArrayList<>(row.length);
        for (int i = 0; i < row.length; i++) {
            Object value = row[i];
            elements.add(
                    new ResultTuple.Element<Object>(value == null ? Object.class : value.getClass(), labels.get(i), i));
        }
        return new ResultTuple(elements, row);
    }
}
