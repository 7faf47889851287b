package io.athanor.internal.load;

import io.athanor.internal.jdbc.Columns;
import io.athanor.internal.jdbc.Cursor;
import io.athanor.internal.model.BasicType;
import io.athanor.internal.model.EntityType;
import io.athanor.internal.query.plan.ClassShape;
import io.athanor.internal.query.plan.EntityShape;
import io.athanor.internal.query.plan.FetchPlan;
import io.athanor.internal.query.plan.Selection;
import io.athanor.internal.query.plan.Shape;
import io.athanor.internal.state.Entry;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collections;
import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Set;
import java.util.function.BiConsumer;
import java.util.function.Function;
import org.jspecify.annotations.Nullable;

/**
 * A select clause, prepared for reading. Preparing takes some work, so keep it with the plan: it is immutable, and
 * threads may share it. A result is the value of the only selection, or an {@code Object[]} of several.
 */
public final class ResultReader {

    /** Reads in two steps, because entities are filled in only once all the rows are there. */
    private interface Item {

        /** What is kept of the current row. Equal results give equal values. */
        @Nullable
        Object read(Columns result, Load load);

        @Nullable
        Object finish(@Nullable Object kept, Load load);

        /** Adds the values in it for which more is to be loaded before it is finished. */
        default void addFetched(@Nullable Object kept, Load load, Map<FetchPlan, List<Object>> owners) {}
    }

    private record FetchedPart(Item part, FetchPlan fetches) implements Item {
        @Override
        public @Nullable Object read(Columns result, Load load) {
            return part.read(result, load);
        }

        @Override
        public @Nullable Object finish(@Nullable Object kept, Load load) {
            return part.finish(kept, load);
        }

        @Override
        public void addFetched(@Nullable Object kept, Load load, Map<FetchPlan, List<Object>> owners) {
            Object owner = finish(kept, load);
            if (owner != null) {
                owners.computeIfAbsent(fetches, plan -> new ArrayList<>()).add(owner);
            }
        }
    }

    /** A value that is finished as soon as it is read. */
    private interface Finished extends Item {
        @Override
        default @Nullable Object finish(@Nullable Object kept, Load load) {
            return kept;
        }
    }

    /** An entity. It is there as soon as its row has been read, but cannot be handed to a constructor until it is filled in. */
    private record Instance(EntityReader reader) implements Item {
        @Override
        public @Nullable Object read(Columns result, Load load) {
            Entry entry = load.read(result, reader);
            return entry == null ? null : entry.entity();
        }

        @Override
        public @Nullable Object finish(@Nullable Object kept, Load load) {
            return kept;
        }
    }

    /** An entity that is kept as its entry, which equals no other whatever the entity's own {@code equals} says. */
    private record Distinct(EntityReader reader) implements Item {
        @Override
        public @Nullable Object read(Columns result, Load load) {
            return load.read(result, reader);
        }

        @Override
        public @Nullable Object finish(@Nullable Object kept, Load load) {
            return kept == null ? null : ((Entry) kept).entity();
        }
    }

    private record Column(int position, BasicType type) implements Finished {
        @Override
        public @Nullable Object read(Columns result, Load load) {
            return type.toJava(result.get(position, type.sqlType()));
        }
    }

    private record ClassOf(ClassShape picker) implements Finished {
        @Override
        public @Nullable Object read(Columns result, Load load) {
            EntityType type = picker.pick(result);
            return type == null ? null : type.javaType();
        }
    }

    private record Assembled(Finished[] parts, Function<@Nullable Object[], Object> assembler) implements Finished {
        @Override
        public @Nullable Object read(Columns result, Load load) {
            @Nullable Object[] values = new Object[parts.length];
            for (int i = 0; i < parts.length; i++) {
                values[i] = parts[i].read(result, load);
            }
            return assembler.apply(values);
        }
    }

    private final List<Selection> selections;
    private final boolean dropRepeats;
    private final Item root;
    private boolean fetchesForParts;
    private volatile @Nullable ResultLayout layout;

    /** @param dropRepeats whether equal results are one result, repeated for the elements of a joined collection */
    public ResultReader(List<Selection> selections, boolean dropRepeats) {
        this.selections = List.copyOf(selections);
        this.dropRepeats = dropRepeats;
        this.root = selections.size() == 1
                ? item(selections.get(0).shape())
                : composite(selections.stream().map(Selection::shape).toList(), values -> values);
    }

    public List<Selection> selections() {
        return selections;
    }

    private Item item(Shape shape) {
        if (shape instanceof EntityShape entity) {
            return entity(new EntityReader(entity));
        }
        if (shape instanceof Shape.Scalar scalar) {
            return new Column(scalar.column(), scalar.type());
        }
        if (shape instanceof Shape.TypeOf typeOf) {
            return new ClassOf(typeOf.picker());
        }
        if (shape instanceof Shape.Embedded embedded) {
            return embedded(embedded);
        }
        if (shape instanceof Shape.Fetched fetched) {
            fetchesForParts = true;
            return new FetchedPart(item(fetched.shape()), fetched.fetches());
        }
        Shape.Composite composite = (Shape.Composite) shape;
        return composite(composite.parts(), composite.assembler());
    }

    private Item entity(EntityReader reader) {
        return dropRepeats ? new Distinct(reader) : new Instance(reader);
    }

    private Item embedded(Shape.Embedded shape) {
        RowReader reader = new RowReader(shape.row(), shape.row().slots());
        return new Item() {
            @Override
            public Object read(Columns result, Load load) {
                Object[] row = reader.read(result);
                load.require(shape.mapping(), row);
                return new Parts(row);
            }

            @Override
            public @Nullable Object finish(@Nullable Object kept, Load load) {
                return shape.mapping().read(Parts.of(kept), load.associations());
            }
        };
    }

    private Item composite(List<Shape> shapes, Function<@Nullable Object[], Object> assembler) {
        Item[] parts = shapes.stream().map(this::item).toArray(Item[]::new);
        if (!dropRepeats && Arrays.stream(parts).allMatch(Finished.class::isInstance)) {
            return new Assembled(Arrays.copyOf(parts, parts.length, Finished[].class), assembler);
        }
        return new Item() {
            @Override
            public Object read(Columns result, Load load) {
                @Nullable Object[] values = new Object[parts.length];
                for (int i = 0; i < parts.length; i++) {
                    values[i] = parts[i].read(result, load);
                }
                return new Parts(values);
            }

            @Override
            public @Nullable Object finish(@Nullable Object kept, Load load) {
                Object[] values = Parts.of(kept);
                for (int i = 0; i < parts.length; i++) {
                    values[i] = parts[i].finish(values[i], load);
                }
                return assembler.apply(values);
            }

            @Override
            public void addFetched(@Nullable Object kept, Load load, Map<FetchPlan, List<Object>> owners) {
                for (int i = 0; i < parts.length; i++) {
                    parts[i].addFetched(Parts.of(kept)[i], load, owners);
                }
            }
        };
    }

    private static final class Parts {
        private final @Nullable Object[] values;

        Parts(@Nullable Object[] values) {
            this.values = values;
        }

        static @Nullable Object[] of(@Nullable Object kept) {
            return ((Parts) Objects.requireNonNull(kept)).values;
        }

        @Override
        public boolean equals(@Nullable Object other) {
            return other instanceof Parts that && Arrays.deepEquals(values, that.values);
        }

        @Override
        public int hashCode() {
            return Arrays.deepHashCode(values);
        }
    }

    /** Reads the rest of a cursor, and closes it before any further statement is sent. */
    public List<@Nullable Object> list(Cursor cursor, Loader loader, Reading reading) {
        return read(new Load(loader, reading), (load, kept) -> {
            try (cursor) {
                while (cursor.next()) {
                    keep(root.read(cursor, load), kept);
                }
            }
        });
    }

    /** The one result that a row of a stream gives. */
    List<@Nullable Object> read(Columns row, Loader loader, Cohorts chunk) {
        Load load = new Load(loader, chunk);
        return root instanceof Finished
                ? Collections.singletonList(root.read(row, load))
                : read(load, (same, kept) -> kept.add(root.read(row, load)));
    }

    /** Repeats mostly come one after another, and those need no hashing. */
    private void keep(@Nullable Object result, List<@Nullable Object> kept) {
        if (!dropRepeats || kept.isEmpty() || kept.get(kept.size() - 1) != result) {
            kept.add(result);
        }
    }

    private List<@Nullable Object> read(Load load, BiConsumer<Load, List<@Nullable Object>> rows) {
        List<@Nullable Object> results = load.run(() -> {
            List<@Nullable Object> kept = new ArrayList<>();
            rows.accept(load, kept);
            if (dropRepeats) {
                Set<@Nullable Object> seen = new HashSet<>(kept.size() * 2);
                kept.removeIf(result -> !seen.add(result));
            }
            return kept;
        });
        if (fetchesForParts) {
            Map<FetchPlan, List<Object>> owners = new LinkedHashMap<>();
            results.forEach(kept -> root.addFetched(kept, load, owners));
            owners.forEach((plan, values) -> load.fetches().apply(plan, values));
        }
        if (!(root instanceof Finished || root instanceof Instance)) {
            for (int i = 0; i < results.size(); i++) {
                results.set(i, root.finish(results.get(i), load));
            }
        }
        for (int i = 0; i < selections.size(); i++) {
            if (!selections.get(i).fetches().steps().isEmpty()) {
                load.fetches().apply(selections.get(i).fetches(), valuesOf(results, i));
            }
        }
        return results;
    }

    /** The values of one selection in some results, without the nulls. */
    public List<Object> valuesOf(List<@Nullable Object> results, int selection) {
        List<Object> values = new ArrayList<>(results.size());
        for (Object result : results) {
            Object value = result != null && selections.size() > 1 ? ((Object[]) result)[selection] : result;
            if (value != null) {
                values.add(value);
            }
        }
        return values;
    }

    boolean dropsRepeats() {
        return dropRepeats;
    }

    /** Only a stream needs it, so it is not worked out in advance. */
    ResultLayout layout() {
        ResultLayout known = layout;
        if (known == null) {
            known = new ResultLayout(selections.stream().map(Selection::shape).toList(), List.of());
            layout = known;
        }
        return known;
    }
}
