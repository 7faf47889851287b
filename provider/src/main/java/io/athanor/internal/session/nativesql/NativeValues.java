package io.athanor.internal.session.nativesql;

import io.athanor.internal.model.BasicType;
import io.athanor.internal.model.EntityType;
import io.athanor.internal.model.Model;
import io.athanor.internal.model.Rows;
import io.athanor.internal.model.Slot;
import io.athanor.internal.sql.SqlType;
import io.athanor.internal.sql.render.NativeSql;
import java.util.Collection;
import java.util.List;
import org.jspecify.annotations.Nullable;

/** Gives the arguments of native queries and procedures their stored form, by nothing but their class. */
final class NativeValues {
    private NativeValues() {}

    /** A {@code List} of values for a collection, and otherwise one value. */
    static Object expanded(@Nullable Object argument, Model model) {
        return argument instanceof Collection<?> elements
                ? elements.stream().map(element -> of(element, model)).toList()
                : of(argument, model);
    }

    /** An entity stands for its id. A value of a class that the model does not know goes to the driver as it is. */
    static NativeSql.Value of(@Nullable Object value, Model model) {
        if (value == null) {
            return new NativeSql.Value(SqlType.Scalar.UNKNOWN, null);
        }
        EntityType entity = model.entity(value.getClass());
        if (entity != null) {
            List<Slot> id = entity.identity().slots();
            if (id.size() > 1) {
                throw new IllegalArgumentException("A " + entity + " cannot be a parameter of SQL, as its id has "
                        + id.size() + " columns. Pass each part of the id as a parameter of its own.");
            }
            Object key = entity.identity().keyOf(value);
            return new NativeSql.Value(id.get(0).type(), key == null ? null : Rows.part(key, 0));
        }
        BasicType type = ValueColumns.basicType(value.getClass(), model);
        return type == null
                ? new NativeSql.Value(SqlType.Scalar.UNKNOWN, value)
                : new NativeSql.Value(type.sqlType(), type.toStored(value));
    }
}
