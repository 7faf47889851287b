package io.athanor.internal.flush;

import io.athanor.internal.model.Attribute;
import io.athanor.internal.model.BasicMapping;
import io.athanor.internal.model.EntityType;
import io.athanor.internal.model.Model;
import io.athanor.internal.model.Slot;
import io.athanor.internal.sql.SqlType;
import java.math.BigDecimal;
import java.time.Instant;
import org.jspecify.annotations.Nullable;

/**
 * The values of a {@code @Version} attribute: a number from 0, or the time.
 *
 * @param times null for a number
 */
record Versioning(
        Attribute attribute, BasicMapping mapping, @Nullable Times times) {

    static @Nullable Versioning of(EntityType type, Model model) {
        Attribute attribute = type.hierarchy().version();
        if (attribute == null) {
            return null;
        }
        BasicMapping mapping = (BasicMapping) attribute.mapping();
        return new Versioning(
                attribute,
                mapping,
                Number.class.isAssignableFrom(mapping.slot().type().storedClass())
                        ? null
                        : Times.of(mapping, type, model));
    }

    Slot slot() {
        return mapping.slot();
    }

    /** Gives a new entity its first version. A number that it has already stays. */
    void start(Object entity) {
        if (times != null || attribute.get(entity) == null) {
            attribute.set(entity, mapping.type().toJava(next(null)));
        }
    }

    /** The stored version after this one, which may be null. */
    Object next(@Nullable Object current) {
        if (times != null) {
            return times.after(current, Instant.now());
        }
        long number = current instanceof Number n ? n.longValue() + 1 : 0;
        return switch ((SqlType.Scalar) slot().type()) {
            case TINYINT -> Byte.valueOf((byte) number);
            case SMALLINT -> Short.valueOf((short) number);
            case INTEGER -> Integer.valueOf((int) number);
            case DECIMAL -> BigDecimal.valueOf(number);
            default -> Long.valueOf(number);
        };
    }
}
