package io.athanor.internal.query.jpql;

import io.athanor.internal.query.syntax.Keyword;
import io.athanor.internal.query.syntax.QueryFault;
import io.athanor.internal.query.syntax.Term;
import io.athanor.internal.query.tree.Expression.Aggregate;
import io.athanor.internal.query.tree.Operation;
import io.athanor.internal.text.Nearest;
import java.math.BigDecimal;
import java.math.BigInteger;
import java.sql.Time;
import java.sql.Timestamp;
import java.time.Instant;
import java.time.LocalDate;
import java.time.LocalDateTime;
import java.time.LocalTime;
import java.util.ArrayList;
import java.util.EnumSet;
import java.util.HashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.TreeSet;
import org.jspecify.annotations.Nullable;

/** Reads whatever is written as a name and parentheses. */
final class CallParser {
    private static final Map<String, Operation> FUNCTIONS = new HashMap<>();
    private static final Map<String, Operation> FIELDS = new HashMap<>();
    private static final Map<String, Keyword> FORMS = new HashMap<>();
    private static final List<String> SPECIAL =
            List.of("count", "sum", "avg", "min", "max", "trim", "extract", "cast", "str", "treat", "function");

    static {
        for (Operation operation : Operation.values()) {
            String name = operation.name().toLowerCase(Locale.ROOT);
            if (name.startsWith("extract_")) {
                FIELDS.put(name.substring("extract_".length()), operation);
            } else if (operation.compareTo(Operation.NEGATE) > 0 && !name.contains("_") && !name.equals("cast")) {
                FUNCTIONS.put(name, operation);
            }
        }
        FUNCTIONS.putAll(FIELDS);
        FUNCTIONS.put("ceil", Operation.CEILING);
        FUNCTIONS.put("ifnull", Operation.COALESCE);
        for (Keyword keyword : EnumSet.range(Keyword.EXISTS, Keyword.INDEX)) {
            FORMS.put(keyword.name().toLowerCase(Locale.ROOT), keyword);
        }
        FORMS.remove("row");
        FORMS.put("some", Keyword.ANY);
        FORMS.put("object", Keyword.VALUE);
    }

    private final Tokens tokens;
    private final ExpressionParser expressions;

    CallParser(Tokens tokens, ExpressionParser expressions) {
        this.tokens = tokens;
        this.expressions = expressions;
    }

    /** Reads from after the opening parenthesis. */
    Term call(Token name) {
        int at = name.at();
        return switch (name.word()) {
            case "count", "sum", "avg", "min", "max" -> closed(aggregate(name));
            case "trim" -> closed(trim(at));
            case "extract" -> closed(extract(at));
            case "cast" -> closed(cast(at));
            case "str" -> closed(new Term.Cast(expressions.expression(), String.class, true, at));
            case "treat" -> closed(treat());
            case "function" -> closed(databaseCall(at));
            default -> plain(name);
        };
    }

    private Term closed(Term term) {
        tokens.expect(")");
        return term;
    }

    private Term plain(Token name) {
        Operation operation = FUNCTIONS.get(name.word());
        if (operation != null) {
            return new Term.Apply(operation, expressions.insideParentheses(), name.at());
        }
        Keyword keyword = FORMS.get(name.word());
        if (keyword == null) {
            List<String> known = new ArrayList<>(SPECIAL);
            known.addAll(FUNCTIONS.keySet());
            known.addAll(FORMS.keySet());
            throw new QueryFault(
                    name.at(),
                    "JPQL has no function '" + name.text() + "'." + Nearest.suggestion(name.text(), known)
                            + " To call one of the database's, write function('" + name.text() + "', ...).");
        }
        List<Term> operands = expressions.insideParentheses();
        if (operands.size() != 1) {
            throw new QueryFault(operands.get(1), name.word() + "() takes one argument.");
        }
        return new Term.Form(keyword, operands, name.at());
    }

    private Term aggregate(Token name) {
        Aggregate.Kind kind = Aggregate.Kind.valueOf(name.word().toUpperCase(Locale.ROOT));
        if (kind == Aggregate.Kind.COUNT && tokens.accept("*")) {
            return new Term.Aggregate(kind, false, null, name.at());
        }
        boolean distinct = tokens.accept("distinct");
        return new Term.Aggregate(kind, distinct, expressions.expression(), name.at());
    }

    private Term trim(int at) {
        Operation side = tokens.peek(1).is(")") ? null : side();
        Operation operation = side != null ? side : Operation.TRIM_BOTH;
        if (tokens.accept("from")) {
            return new Term.Apply(operation, List.of(expressions.expression()), at);
        }
        Term first = expressions.expression();
        return new Term.Apply(
                operation, tokens.accept("from") ? List.of(expressions.expression(), first) : List.of(first), at);
    }

    private @Nullable Operation side() {
        if (tokens.accept("leading")) {
            return Operation.TRIM_LEADING;
        }
        if (tokens.accept("trailing")) {
            return Operation.TRIM_TRAILING;
        }
        return tokens.accept("both") ? Operation.TRIM_BOTH : null;
    }

    private Term extract(int at) {
        Token field = tokens.word("a field such as 'year'");
        Operation operation = FIELDS.get(field.word());
        if (operation == null) {
            throw new QueryFault(
                    field.at(),
                    "'" + field.text() + "' cannot be extracted. The fields are " + new TreeSet<>(FIELDS.keySet())
                            + ".");
        }
        tokens.expect("from");
        return new Term.Apply(operation, List.of(expressions.expression()), at);
    }

    private Term cast(int at) {
        Term value = expressions.expression();
        tokens.expect("as");
        return new Term.Cast(value, type(), true, at);
    }

    private Class<?> type() {
        int at = tokens.peek().at();
        String name = tokens.qualifiedName("a type");
        return switch (name.substring(name.lastIndexOf('.') + 1).toLowerCase(Locale.ROOT)) {
            case "string", "text", "varchar" -> String.class;
            case "integer", "int" -> Integer.class;
            case "long", "bigint" -> Long.class;
            case "short" -> Short.class;
            case "float" -> Float.class;
            case "double" -> Double.class;
            case "bigdecimal", "big_decimal" -> BigDecimal.class;
            case "biginteger", "big_integer" -> BigInteger.class;
            case "boolean" -> Boolean.class;
            case "localdate" -> LocalDate.class;
            case "localtime" -> LocalTime.class;
            case "localdatetime" -> LocalDateTime.class;
            case "instant" -> Instant.class;
            case "date" -> java.sql.Date.class;
            case "time" -> Time.class;
            case "timestamp" -> Timestamp.class;
            default ->
                throw new QueryFault(
                        at,
                        "Nothing can be cast to '" + name + "'. Use String, Integer, Long, Float, Double, BigDecimal,"
                                + " BigInteger, Boolean, LocalDate, LocalTime, LocalDateTime or Instant.");
        };
    }

    private Term treat() {
        Term path = expressions.expression();
        tokens.expect("as");
        int at = tokens.peek().at();
        return new Term.Treat(path, tokens.qualifiedName("the name of an entity"), at);
    }

    private Term databaseCall(int at) {
        if (tokens.peek().kind() != Token.Kind.STRING) {
            throw tokens.unexpected("the function's name in quotes");
        }
        String name = tokens.next().text();
        Class<?> type = tokens.accept("as") ? type() : null;
        return new Term.DatabaseCall(name, tokens.accept(",") ? expressions.list() : List.of(), type, at);
    }
}
