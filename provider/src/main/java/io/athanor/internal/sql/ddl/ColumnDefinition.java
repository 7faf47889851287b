package io.athanor.internal.sql.ddl;

import io.athanor.internal.sql.Identifier;
import io.athanor.internal.sql.SqlType;
import java.util.List;

/**
 * A column.
 *
 * @param precision digits of a decimal, or 0 for the default; of a time or timestamp the digits after the second, or -1
 * @param definition SQL that replaces the generated type, or empty
 * @param allowedValues the stored values of an enum or a discriminator, or empty for any value
 */
public record ColumnDefinition(
        Identifier name,
        SqlType type,
        int length,
        int precision,
        int scale,
        boolean nullable,
        boolean identity,
        String definition,
        List<Object> allowedValues,
        String comment,
        String options) {}
