package io.athanor.internal.mapping.table;

import io.athanor.internal.sql.SqlType;
import io.athanor.internal.sql.SqlType.Scalar;
import io.athanor.internal.sql.ddl.ColumnDefinition;
import java.util.List;

/** The definition of a column that several mappings write, as sibling classes in one table may. */
final class SharedColumn {
    /** In each family, a type has room for the values of those before it, as nearly as any can. */
    private static final List<List<SqlType>> FAMILIES = List.of(
            List.of(
                    Scalar.TINYINT,
                    Scalar.SMALLINT,
                    Scalar.INTEGER,
                    Scalar.BIGINT,
                    Scalar.DECIMAL,
                    Scalar.REAL,
                    Scalar.DOUBLE),
            List.of(Scalar.CHAR, Scalar.VARCHAR),
            List.of(Scalar.DATE, Scalar.TIMESTAMP));

    private static final int DIGITS_OF_LONG = 19;

    private SharedColumn() {}

    /** The first, with room for the values of the second too. Where no type holds both, the first's stands. */
    static ColumnDefinition of(ColumnDefinition first, ColumnDefinition second) {
        SqlType type = wider(first.type(), second.type());
        ColumnDefinition sized = type.equals(first.type()) ? first : second;
        int precision = sized.precision();
        int scale = sized.scale();
        if (type == Scalar.DECIMAL) {
            scale = Math.max(first.scale(), second.scale());
            precision = Math.max(wholeDigits(first), wholeDigits(second)) + scale;
        } else if (first.type().equals(second.type())) {
            // Of a time, less than zero stands for as many digits as there can be.
            precision = Math.min(precision, second.precision()) < 0 ? -1 : Math.max(precision, second.precision());
        }
        return new ColumnDefinition(
                first.name(),
                type,
                Math.max(first.length(), second.length()),
                precision,
                scale,
                first.nullable() && second.nullable(),
                false,
                first.definition(),
                first.allowedValues().equals(second.allowedValues()) ? first.allowedValues() : List.of(),
                first.comment(),
                first.options());
    }

    private static SqlType wider(SqlType first, SqlType second) {
        for (List<SqlType> family : FAMILIES) {
            if (!first.equals(second) && family.contains(first) && family.contains(second)) {
                SqlType wider = family.get(Math.max(family.indexOf(first), family.indexOf(second)));
                return wider == Scalar.REAL ? Scalar.DOUBLE : wider;
            }
        }
        return first;
    }

    private static int wholeDigits(ColumnDefinition column) {
        return column.type() == Scalar.DECIMAL ? column.precision() - column.scale() : DIGITS_OF_LONG;
    }
}
