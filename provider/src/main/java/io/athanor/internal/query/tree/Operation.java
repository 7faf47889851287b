package io.athanor.internal.query.tree;

/** The operators and functions of the language. Positions in strings count from 1. */
public enum Operation {
    ADD,
    SUBTRACT,
    MULTIPLY,
    /** Truncates if the call's type is integral. */
    DIVIDE,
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
    /** The number and how many decimal places to keep. */
    ROUND,

    /** Two or more strings. */
    CONCAT,
    /** The string, the start, and perhaps the length. */
    SUBSTRING,
    /** These three take the string, and perhaps a string of one character to take off it. */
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
    /** The string, what to replace, and what with. */
    REPLACE,

    /** Two or more values. */
    COALESCE,
    NULLIF,
    /** One value, to the call's type. */
    CAST,

    /** The call's type tells {@code current_date} from {@code local date}, and so with the next two. */
    CURRENT_DATE,
    CURRENT_TIME,
    CURRENT_TIMESTAMP,

    EXTRACT_YEAR,
    EXTRACT_QUARTER,
    EXTRACT_MONTH,
    /** The ISO week. */
    EXTRACT_WEEK,
    EXTRACT_DAY,
    EXTRACT_HOUR,
    EXTRACT_MINUTE,
    /** With its fraction. */
    EXTRACT_SECOND,
    EXTRACT_DATE,
    EXTRACT_TIME
}
