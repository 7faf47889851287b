package io.athanor.internal.sql.tree;

import org.jspecify.annotations.Nullable;

/** The operators and functions that every dialect has, or emulates. Positions in strings count from 1. */
public enum SqlFunction {
    ADD,
    SUBTRACT,
    MULTIPLY,
    DIVIDE,
    /** Division that truncates towards zero. */
    QUOTIENT,
    NEGATE,
    ABS,
    CEILING,
    FLOOR,
    EXP,
    LN,
    SQRT,
    SIGN,
    MOD,
    POWER,
    /** Half away from zero, to a number of decimal places. */
    ROUND,
    /** Null if any of the strings is. */
    CONCAT,
    /** The string, the start, and perhaps the length. What lies past the end is empty. */
    SUBSTRING,
    /** These three take the string, and perhaps the character. */
    TRIM_BOTH,
    TRIM_LEADING,
    TRIM_TRAILING,
    LOWER,
    UPPER,
    LENGTH,
    /** What to look for, the string to look in, and perhaps the start. */
    LOCATE,
    LEFT,
    RIGHT,
    REPLACE,
    COALESCE,
    NULLIF,
    /** What the column of a large object holds, as a string or as bytes. */
    CONTENT,
    /** To the call's type. */
    CAST,
    CURRENT_DATE,
    CURRENT_TIME,
    /** Local, or a point in time, as the call's type says. */
    CURRENT_TIMESTAMP,
    YEAR,
    QUARTER,
    MONTH,
    /** The ISO week. */
    WEEK,
    DAY,
    HOUR,
    MINUTE,
    /** With its fraction. */
    SECOND,
    /** Several values as one that differs whenever any of them does, which is good for counting them and no more. */
    TUPLE,
    /** Numbers the rows that have the same values, from 1. Only a dialect that has it may use it. */
    OCCURRENCE;

    /** What {@link #REPLACE} gives for its three arguments. */
    public static @Nullable String replace(@Nullable Object[] arguments) {
        if (arguments[0] == null || arguments[1] == null || arguments[2] == null) {
            return null;
        }
        String text = String.valueOf(arguments[0]);
        String target = String.valueOf(arguments[1]);
        return target.isEmpty() ? text : text.replace(target, String.valueOf(arguments[2]));
    }
}
