package io.athanor.internal.model;

import java.math.BigDecimal;
import java.math.BigInteger;

/** Carries a number over to the class that a conversion works with, since a query may supply a neighbouring one. */
public final class Numbers {

    private Numbers() {}

    /** The number as an instance of the class, if that loses nothing; otherwise the number itself. */
    public static Object as(Class<?> type, Number number) {
        if (type.isInstance(number)) {
            return number;
        }
        if (type == Double.class) {
            return number.doubleValue();
        }
        if (type == Float.class) {
            return number.floatValue();
        }
        try {
            return exactly(type, decimal(number));
        } catch (ArithmeticException | NumberFormatException doesNotFit) {
            return number;
        }
    }

    private static Object exactly(Class<?> type, BigDecimal number) {
        if (type == Long.class) {
            return number.longValueExact();
        }
        if (type == Integer.class) {
            return number.intValueExact();
        }
        if (type == Short.class) {
            return number.shortValueExact();
        }
        if (type == Byte.class) {
            return number.byteValueExact();
        }
        return type == BigInteger.class ? number.toBigIntegerExact() : number;
    }

    static BigDecimal decimal(Number number) {
        if (number instanceof BigDecimal decimal) {
            return decimal;
        }
        return number instanceof BigInteger integer ? new BigDecimal(integer) : new BigDecimal(number.toString());
    }
}
