package io.athanor.internal.query.translate;

import io.athanor.internal.model.EmbeddedMapping;
import io.athanor.internal.model.EntityType;
import io.athanor.internal.model.Rows;
import io.athanor.internal.model.Slot;
import io.athanor.internal.query.tree.Expression;
import io.athanor.internal.query.tree.QueryType;
import io.athanor.internal.sql.SqlType;
import io.athanor.internal.sql.tree.Sql;
import io.athanor.internal.sql.tree.SqlCondition;
import java.util.ArrayList;
import java.util.List;
import java.util.function.Function;
import org.jspecify.annotations.Nullable;

/** Takes the Java values of parameters and literals apart into the stored values of their columns. */
final class Arguments {
    private Arguments() {}

    /** One for each column. Those of a list apply to its elements. */
    static List<Sql.Parameter> parts(int index, QueryType type) {
        if (type instanceof QueryType.Basic basic) {
            return List.of(new Sql.Parameter(
                    index, basic.basic()::toStored, basic.basic().sqlType()));
        }
        if (type instanceof QueryType.Entity entity) {
            return keyOfEntity(
                    index, entity.entity(), entity.entity().identity().slots());
        }
        if (type instanceof QueryType.EntityClass classes) {
            Function<Class<?>, Object> codes = ClassCodes.of(classes.entity());
            SqlType codeType = ClassCodes.type(classes.entity());
            return List.of(
                    new Sql.Parameter(index, value -> value == null ? null : codes.apply((Class<?>) value), codeType));
        }
        if (type instanceof QueryType.Any any) {
            return key(index, any.mapping().slots(), any.mapping()::keyOf);
        }
        EmbeddedMapping mapping = ((QueryType.Embedded) type).mapping();
        int width = mapping.slots().stream().mapToInt(Slot::index).max().orElse(0) + 1;
        List<Sql.Parameter> parts = new ArrayList<>();
        for (Slot slot : mapping.slots()) {
            Function<@Nullable Object, @Nullable Object> toStored = value -> {
                @Nullable Object[] row = new Object[width];
                mapping.write(value, row);
                return row[slot.index()];
            };
            parts.add(new Sql.Parameter(index, toStored, slot.type()));
        }
        return parts;
    }

    /** For an argument that is an entity, its values in some slots. */
    static List<Sql.Parameter> keyOfEntity(int index, EntityType type, List<Slot> slots) {
        return key(index, slots, entity -> type.keyOf(entity, slots));
    }

    /** For an argument from which a key over some slots follows. */
    static List<Sql.Parameter> key(int index, List<Slot> slots, Function<Object, @Nullable Object> keyOf) {
        List<Sql.Parameter> parts = new ArrayList<>(slots.size());
        for (Slot slot : slots) {
            int position = parts.size();
            Function<@Nullable Object, @Nullable Object> toStored = value -> {
                Object key = value == null ? null : keyOf.apply(value);
                return key == null ? null : Rows.part(key, position);
            };
            parts.add(new Sql.Parameter(index, toStored, slot.type()));
        }
        return parts;
    }

    /** An argument that is a key in the form of {@link Rows#key}, or a list of such. */
    record Keys(int index, boolean list) {
        /** The only argument. */
        static final Keys LIST = new Keys(0, true);

        SqlCondition heldBy(List<Sql> columns, List<Slot> slots) {
            List<Sql.Parameter> parts = key(index, slots, key -> key);
            return list ? new SqlCondition.InList(columns, parts) : SqlCondition.equal(columns, parts);
        }
    }

    static List<Sql> constants(Expression.Literal literal) {
        Object value = literal.value();
        List<Sql> constants = new ArrayList<>(1);
        for (Sql.Parameter part : parts(0, literal.type())) {
            constants.add(
                    new Sql.Constant(value == null ? null : part.toStored().apply(value), part.type()));
        }
        return constants;
    }
}
