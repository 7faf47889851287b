package io.athanor.internal.sql.render;

import io.athanor.internal.sql.SqlType;
import io.athanor.internal.sql.SqlType.Scalar;
import java.math.BigDecimal;
import org.jspecify.annotations.Nullable;

/** What a statement's text may need to know of a bound value: its type and, for a decimal, its digits. */
public record Form(SqlType type, int precision, int scale) {

    /** Precisions are rounded up to a multiple of this, so that few texts are needed. */
    private static final int STEP = 4;

    public static Form of(SqlType type) {
        return new Form(type, 0, 0);
    }

    static Form of(@Nullable Object stored, SqlType declared) {
        if (stored instanceof BigDecimal number) {
            int scale = Math.max(number.scale(), 0);
            int digits = Math.max(number.precision() - number.scale(), 1) + scale;
            return new Form(Scalar.DECIMAL, (digits + STEP - 1) / STEP * STEP, scale);
        }
        return of(typeOf(stored, declared));
    }

    /** The declared type, unless the value is stored as another. */
    static SqlType typeOf(@Nullable Object stored, SqlType declared) {
        if (stored == null
                || (declared != Scalar.UNKNOWN && declared.storedClass().isInstance(stored))) {
            return declared;
        }
        if (stored instanceof String) {
            return Scalar.VARCHAR;
        }
        for (Scalar type : Scalar.values()) {
            if (type.storedClass() == stored.getClass()) {
                return type;
            }
        }
        return Scalar.UNKNOWN;
    }
}
