package io.athanor.internal.query.jpql;

import io.athanor.internal.query.syntax.Limits;
import io.athanor.internal.query.syntax.QueryFault;
import io.athanor.internal.query.syntax.Term;
import io.athanor.internal.query.tree.Operation;
import java.math.BigDecimal;
import java.math.BigInteger;
import java.sql.Time;
import java.sql.Timestamp;
import java.time.LocalDate;
import java.time.LocalDateTime;
import java.time.LocalTime;
import java.time.format.DateTimeParseException;
import java.util.Locale;
import org.jspecify.annotations.Nullable;

/** Reads numbers, dates and times, and the values that are written as words. */
final class Literals {
    private Literals() {}

    static Term number(Token token, boolean negative) {
        if (token.text().length() > Limits.DIGITS) {
            throw new QueryFault(token.at(), "A number cannot have more than " + Limits.DIGITS + " digits.");
        }
        try {
            return number(token.text().toLowerCase(Locale.ROOT).replace("_", ""), negative ? "-" : "", token.at());
        } catch (NumberFormatException | ArithmeticException e) {
            throw new QueryFault(
                    token.at(), "This is not a number, or is out of range. The suffixes are L, F, D, BD and BI.");
        }
    }

    private static Term number(String text, String sign, int at) {
        boolean hex = text.startsWith("0x");
        int end = text.length();
        while (hex ? text.charAt(end - 1) == 'l' : Character.isLetter(text.charAt(end - 1))) {
            end--;
        }
        String suffix = text.substring(end);
        BigDecimal value = hex
                ? new BigDecimal(new BigInteger(sign + text.substring(2, end), 16))
                : new BigDecimal(sign + text.substring(0, end));
        if (Math.abs((long) value.scale()) > Limits.DIGITS) {
            throw new ArithmeticException();
        }
        if (suffix.isEmpty() && !hex && text.contains("e")) {
            suffix = "d";
        }
        return switch (suffix) {
            case "" -> text.contains(".") ? new Term.Decimal(value, at) : new Term.Constant(integer(value), at);
            case "l" -> new Term.Constant(value.longValueExact(), at);
            case "f" -> new Term.Constant(finite(value.floatValue()), at);
            case "d" -> new Term.Constant(finite(value.doubleValue()), at);
            case "bd" -> new Term.Constant(value, at);
            case "bi" -> new Term.Constant(value.toBigIntegerExact(), at);
            default -> throw new NumberFormatException();
        };
    }

    private static Number integer(BigDecimal number) {
        BigInteger value = number.toBigIntegerExact();
        if (value.bitLength() < Integer.SIZE) {
            return value.intValue();
        }
        return value.bitLength() < Long.SIZE ? (Number) value.longValue() : value;
    }

    private static Number finite(Number number) {
        if (Double.isInfinite(number.doubleValue())) {
            throw new ArithmeticException();
        }
        return number;
    }

    /** Reads from after the brace of {@code {d '2024-12-31'}} and its like. */
    static Term temporal(Tokens tokens) {
        if (!tokens.at("d") && !tokens.at("t") && !tokens.at("ts")) {
            throw tokens.unexpected("'d', 't' or 'ts'");
        }
        Token kind = tokens.next();
        if (tokens.peek().kind() != Token.Kind.STRING) {
            throw tokens.unexpected("a date or a time in quotes");
        }
        Token text = tokens.next();
        tokens.expect("}");
        try {
            Object value = switch (kind.word()) {
                case "d" -> LocalDate.parse(text.text());
                case "t" -> LocalTime.parse(text.text());
                default -> LocalDateTime.parse(text.text().replace(' ', 'T'));
            };
            return new Term.Constant(value, text.at());
        } catch (DateTimeParseException e) {
            throw new QueryFault(
                    text.at(), "Write {d '2024-12-31'}, {t '23:59:59'} or {ts '2024-12-31 23:59:59.123'}.");
        }
    }

    /** Null, and nothing read, if the next word is not such a value. */
    static @Nullable Term worded(Tokens tokens) {
        Token word = tokens.peek();
        int at = word.at();
        boolean local = word.is("local");
        Term term = switch (local ? "local " + tokens.peek(1).word() : word.word()) {
            case "null" -> new Term.Constant(null, at);
            case "true", "false" -> new Term.Constant(word.is("true"), at);
            case "current_date" -> new Term.Now(Operation.CURRENT_DATE, java.sql.Date.class, at);
            case "current_time" -> new Term.Now(Operation.CURRENT_TIME, Time.class, at);
            case "current_timestamp" -> new Term.Now(Operation.CURRENT_TIMESTAMP, Timestamp.class, at);
            case "local date" -> new Term.Now(Operation.CURRENT_DATE, LocalDate.class, at);
            case "local time" -> new Term.Now(Operation.CURRENT_TIME, LocalTime.class, at);
            case "local datetime" -> new Term.Now(Operation.CURRENT_TIMESTAMP, LocalDateTime.class, at);
            default -> null;
        };
        if (term != null) {
            tokens.next();
            if (local) {
                tokens.next();
            } else if (term instanceof Term.Now) {
                tokens.accept("(", ")");
            }
        }
        return term;
    }
}
