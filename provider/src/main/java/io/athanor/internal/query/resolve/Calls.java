package io.athanor.internal.query.resolve;

import io.athanor.internal.query.resolve.Types.Family;
import io.athanor.internal.query.syntax.Limits;
import io.athanor.internal.query.syntax.QueryFault;
import io.athanor.internal.query.syntax.Term;
import io.athanor.internal.query.tree.Expression;
import io.athanor.internal.query.tree.Operation;
import io.athanor.internal.query.tree.QueryType;
import java.time.LocalDate;
import java.time.LocalDateTime;
import java.time.LocalTime;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Locale;

/** The arguments and result types of operators, functions and aggregates. */
final class Calls {
    private final Resolution resolution;

    Calls(Resolution resolution) {
        this.resolution = resolution;
    }

    Expression resolve(Term term) {
        if (term instanceof Term.Apply apply) {
            return apply(apply);
        }
        if (term instanceof Term.Aggregate aggregate) {
            return aggregate(aggregate);
        }
        if (term instanceof Term.Now now) {
            return new Expression.Call(now.operation(), List.of(), Types.basic(now.type()));
        }
        return term instanceof Term.Cast cast ? cast(cast) : databaseCall((Term.DatabaseCall) term);
    }

    private Expression apply(Term.Apply call) {
        QueryType text = QueryType.STRING;
        QueryType integer = QueryType.INTEGER;
        QueryType real = QueryType.DOUBLE;
        return switch (call.operation()) {
            case ADD -> halved(arithmetic(call, call.arguments().size()));
            case SUBTRACT, MULTIPLY, DIVIDE, MOD -> arithmetic(call, 2);
            case NEGATE, ABS, CEILING, FLOOR -> arithmetic(call, 1);
            case ROUND -> round(call);
            case EXP, LN, SQRT -> fixed(call, real, 1, real);
            case SIGN -> fixed(call, integer, 1, real);
            case POWER -> fixed(call, real, 2, real, real);
            case CONCAT -> concat(call);
            case SUBSTRING -> fixed(call, text, 2, text, integer, integer);
            case TRIM_BOTH, TRIM_LEADING, TRIM_TRAILING -> trim(call);
            case LOWER, UPPER -> fixed(call, text, 1, text);
            case LENGTH -> fixed(call, integer, 1, text);
            case LOCATE -> fixed(call, integer, 2, text, text, integer);
            case LEFT, RIGHT -> fixed(call, text, 2, text, integer);
            case REPLACE -> fixed(call, text, 3, text, text, text);
            case COALESCE, NULLIF -> choice(call);
            case EXTRACT_SECOND -> extract(call, real);
            case EXTRACT_DATE -> extract(call, Types.basic(LocalDate.class));
            case EXTRACT_TIME -> extract(call, Types.basic(LocalTime.class));
            default -> extract(call, integer);
        };
    }

    private Expression.Call fixed(Term.Apply call, QueryType result, int required, QueryType... parameters) {
        checkCount(call, required, parameters.length);
        List<Expression> arguments = new ArrayList<>();
        for (Term term : call.arguments()) {
            arguments.add(argument(resolution, term, parameters[arguments.size()]));
        }
        return new Expression.Call(call.operation(), arguments, result);
    }

    /** A value for a place that takes the family of a type. */
    static Expression argument(Resolution resolution, Term term, QueryType type) {
        Expression value = resolution.expressions().value(term);
        if (!(value instanceof Expression.Literal literal) || literal.value() == null) {
            value = resolution.typing().adapt(value, type);
        }
        return checked(value, Types.stored(type), term);
    }

    private static Expression checked(Expression value, Family family, Term term) {
        if (!Types.isUnknown(value.type()) && Types.stored(value.type()) != family) {
            String expected = switch (family) {
                case TEXT -> "a string";
                case TIME -> "a date or a time";
                default -> "a number";
            };
            throw new QueryFault(term, "Expected " + expected + " but found " + Types.describe(value.type()) + ".");
        }
        return value;
    }

    /** A parameter of no known type counts as the other operand's, or a double; any other unknown makes the result so. */
    private Expression.Call arithmetic(Term.Apply call, int count) {
        checkCount(call, count, count);
        List<Expression> operands = new ArrayList<>(resolution.expressions().operands(call.arguments(), null));
        Class<?> result = null;
        boolean unknown = false;
        for (int i = 0; i < count; i++) {
            Expression operand =
                    checked(operands.get(i), Family.NUMBER, call.arguments().get(i));
            if (!Types.isUnknown(operand.type())) {
                Class<?> own = numberClass(operand.type());
                result = result == null ? own : Types.promote(result, own);
            } else {
                unknown |= !Typing.isPliable(operand);
            }
        }
        QueryType number = result == null ? QueryType.DOUBLE : Types.basic(result);
        operands.replaceAll(operand -> resolution.typing().operand(operand, number));
        return new Expression.Call(call.operation(), operands, unknown ? QueryType.UNKNOWN : number);
    }

    /** That of the attribute, unless it is converted to a number from something else. */
    private static Class<?> numberClass(QueryType type) {
        return Coercion.narrow(0, type.javaType()) != null
                ? type.javaType()
                : ((QueryType.Basic) type).basic().sqlType().storedClass();
    }

    private Expression round(Term.Apply call) {
        checkCount(call, 1, 2);
        List<Term> terms = call.arguments();
        Expression.Call number = arithmetic(new Term.Apply(Operation.ROUND, terms.subList(0, 1), call.at()), 1);
        Expression places = terms.size() == 1
                ? new Expression.Literal(0, QueryType.INTEGER)
                : argument(resolution, terms.get(1), QueryType.INTEGER);
        return new Expression.Call(Operation.ROUND, List.of(number.arguments().get(0), places), number.type());
    }

    private Expression concat(Term.Apply call) {
        checkCount(call, 1, Integer.MAX_VALUE);
        List<Expression> parts = new ArrayList<>();
        for (Term term : call.arguments()) {
            Expression part = resolution.typing().adapt(basic(term), QueryType.STRING);
            boolean text = Types.isUnknown(part.type()) || Types.stored(part.type()) == Family.TEXT;
            parts.add(text ? part : new Expression.Call(Operation.CAST, List.of(part), QueryType.STRING));
        }
        return parts.size() == 1
                ? parts.get(0)
                : halved(new Expression.Call(Operation.CONCAT, parts, QueryType.STRING));
    }

    /** Databases recurse on the length of a run of operators, so a long one becomes a tree of little depth. */
    private static Expression halved(Expression.Call run) {
        return run.arguments().size() > Limits.RUN ? halves(run, run.arguments()) : run;
    }

    private static Expression halves(Expression.Call run, List<Expression> operands) {
        int half = operands.size() / 2;
        return half == 0
                ? operands.get(0)
                : new Expression.Call(
                        run.operation(),
                        List.of(
                                halves(run, operands.subList(0, half)),
                                halves(run, operands.subList(half, operands.size()))),
                        run.type());
    }

    private Expression trim(Term.Apply call) {
        Expression.Call trim = fixed(call, QueryType.STRING, 1, QueryType.STRING, QueryType.STRING);
        if (trim.arguments().size() == 2) {
            checkCharacter(trim.arguments().get(1), call.arguments().get(1));
        }
        return trim;
    }

    static void checkCharacter(Expression value, Term term) {
        if (value instanceof Expression.Literal literal
                && literal.value() instanceof String text
                && text.codePointCount(0, text.length()) != 1) {
            throw new QueryFault(term, "Expected exactly one character.");
        }
    }

    private Expression choice(Term.Apply call) {
        boolean nullif = call.operation() == Operation.NULLIF;
        checkCount(call, nullif ? 2 : 1, nullif ? 2 : Integer.MAX_VALUE);
        List<Expression> values = resolution.expressions().alternatives(call.arguments(), null, call.at());
        if (values.size() == 1) {
            return values.get(0);
        }
        QueryType common = Typing.common(values);
        if (!nullif) {
            return new Expression.Call(call.operation(), values, common);
        }
        Expression first = Typing.widened(values.get(0), common);
        return new Expression.Call(call.operation(), List.of(first, values.get(1)), first.type());
    }

    private Expression extract(Term.Apply call, QueryType result) {
        checkCount(call, 1, 1);
        Term term = call.arguments().get(0);
        Expression value = resolution.expressions().value(term);
        if (Types.isUnknown(value.type())) {
            value = resolution.typing().adapt(value, Types.basic(LocalDateTime.class));
        }
        return new Expression.Call(call.operation(), List.of(checked(value, Family.TIME, term)), result);
    }

    private Expression cast(Term.Cast cast) {
        QueryType type = resolution.inputs().typeOf(cast.type());
        Expression value = resolution.expressions().value(cast.value());
        if (value instanceof Expression.Literal literal && literal.value() == null) {
            return new Expression.Literal(null, type);
        }
        if (value instanceof Expression.Parameter parameter && Types.isUnknown(value.type())) {
            // Not given the type: the value is converted by the database, from whatever class it has.
            Expression typed = resolution.inputs().operand(parameter, QueryType.UNKNOWN);
            return Types.isUnknown(type) ? typed : new Expression.Call(Operation.CAST, List.of(typed), type);
        }
        boolean basic = value.type() instanceof QueryType.Basic && type instanceof QueryType.Basic;
        if (cast.always() && (!basic || Types.isUnknown(type))) {
            throw new QueryFault(
                    cast,
                    Types.describe(value.type()) + " cannot be cast to "
                            + cast.type().getSimpleName() + ".");
        }
        boolean same = type.javaType().isAssignableFrom(value.type().javaType())
                && (!cast.always() || Types.stored(type) == Types.stored(value.type()));
        return same || !basic ? value : new Expression.Call(Operation.CAST, List.of(value), type);
    }

    private Expression databaseCall(Term.DatabaseCall call) {
        String name = call.name();
        if (name == null || !Arrays.stream(name.split("\\.", -1)).allMatch(Calls::isName)) {
            throw new QueryFault(
                    call,
                    "A function's name is made of letters, digits, '_' and '$', and starts with a letter or '_'. A schema's"
                            + " name and a dot may come before it.");
        }
        resolution.functions().add(name.substring(name.lastIndexOf('.') + 1).toLowerCase(Locale.ROOT));
        QueryType type =
                call.type() == null ? QueryType.UNKNOWN : resolution.inputs().typeOf(call.type());
        return new Expression.DatabaseCall(
                name,
                resolution.expressions().values(call.arguments()),
                type instanceof QueryType.Basic ? type : QueryType.UNKNOWN);
    }

    /** It goes into the SQL as it is, where a dollar at its start could open a string. */
    private static boolean isName(String word) {
        return !word.isEmpty()
                && (Character.isLetter(word.charAt(0)) || word.charAt(0) == '_')
                && word.chars().allMatch(c -> Character.isLetterOrDigit(c) || c == '_' || c == '$');
    }

    private Expression aggregate(Term.Aggregate call) {
        Scope scope = resolution.scope();
        if (!scope.allowsAggregates()) {
            throw new QueryFault(
                    call,
                    "An aggregate can only be in a select, having or order by clause, and not inside another. To filter"
                            + " by one, use 'having' or a subquery.");
        }
        scope.noteAggregate();
        Term term = call.argument();
        if (term == null) {
            return new Expression.Aggregate(call.kind(), false, null, QueryType.LONG);
        }
        scope.allowAggregates(false);
        boolean counts = call.kind() == Expression.Aggregate.Kind.COUNT;
        Expression argument = counts ? resolution.expressions().value(term) : basic(term);
        scope.allowAggregates(true);
        QueryType type = switch (call.kind()) {
            case COUNT -> QueryType.LONG;
            case MIN, MAX -> argument.type();
            case AVG -> {
                checked(argument, Family.NUMBER, term);
                yield QueryType.DOUBLE;
            }
            case SUM ->
                Types.isUnknown(checked(argument, Family.NUMBER, term).type())
                        ? QueryType.UNKNOWN
                        : Types.basic(Types.sum(numberClass(argument.type())));
        };
        return new Expression.Aggregate(call.kind(), call.distinct(), argument, type);
    }

    private Expression basic(Term term) {
        Expression value = resolution.expressions().value(term);
        if (!(value.type() instanceof QueryType.Basic)) {
            throw new QueryFault(
                    term,
                    "Expected a basic value but found " + Types.describe(value.type())
                            + ". Use one of its attributes.");
        }
        return value;
    }

    private static void checkCount(Term.Apply call, int least, int most) {
        int count = call.arguments().size();
        if (count < least || count > most) {
            String expected =
                    least == most ? "" + least : most == least + 1 ? least + " or " + most : least + " or more";
            throw new QueryFault(
                    call,
                    call.operation().name().toLowerCase(Locale.ROOT).replace("extract_", "") + "() takes " + expected
                            + (most == 1 ? " argument" : " arguments") + ", not " + count + ".");
        }
    }
}
