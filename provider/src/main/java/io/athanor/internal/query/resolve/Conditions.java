package io.athanor.internal.query.resolve;

import io.athanor.internal.model.BasicType;
import io.athanor.internal.query.syntax.Keyword;
import io.athanor.internal.query.syntax.Limits;
import io.athanor.internal.query.syntax.QueryFault;
import io.athanor.internal.query.syntax.Term;
import io.athanor.internal.query.tree.Comparison;
import io.athanor.internal.query.tree.Condition;
import io.athanor.internal.query.tree.Expression;
import io.athanor.internal.query.tree.Operation;
import io.athanor.internal.query.tree.Path;
import io.athanor.internal.query.tree.QueryType;
import io.athanor.internal.query.tree.Statement;
import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import java.util.function.UnaryOperator;
import org.jspecify.annotations.Nullable;

/** Resolves terms that are true or false. */
final class Conditions {
    static final Condition TRUE = new Condition.And(List.of());
    static final Expression ONE = new Expression.Literal(1, QueryType.INTEGER);

    /** What a test of a collection is where the collection has no owner: neither it nor its negation holds. */
    private static final Condition UNKNOWN =
            new Condition.Compare(new Expression.Literal(null, QueryType.INTEGER), Comparison.EQUAL, ONE);

    private final Resolution resolution;

    Conditions(Resolution resolution) {
        this.resolution = resolution;
    }

    @Nullable
    Condition clause(@Nullable Term term) {
        return term == null ? null : condition(term);
    }

    /** Any term in the place of a condition: a boolean value is compared with true. */
    Condition condition(Term term) {
        Expression value = resolution.expressions().value(term);
        if (value instanceof Condition condition) {
            return condition;
        }
        if (value instanceof Expression.Literal literal && literal.value() instanceof Boolean truth) {
            return truth ? TRUE : new Condition.Or(List.of());
        }
        if (value.type().javaType() != Boolean.class && !Types.isUnknown(value.type())) {
            throw new QueryFault(
                    term,
                    "Expected a condition but found " + Types.describe(value.type()) + ". Compare it with something.");
        }
        List<Condition> guards = new ArrayList<>();
        resolution.paths().addGuards(value, guards);
        List<Expression> sides = resolution
                .typing()
                .comparable(List.of(value, new Expression.Literal(true, QueryType.BOOLEAN)), term.at());
        return guarded(guards, new Condition.Compare(sides.get(0), Comparison.EQUAL, sides.get(1)));
    }

    /** A comparison, or a form that {@linkplain Keyword#isCondition is a condition}. */
    Condition test(Term term) {
        if (isForm(term, Keyword.AND) || isForm(term, Keyword.OR)) {
            List<Condition> operands = new ArrayList<>();
            for (Term operand : ((Term.Form) term).operands()) {
                operands.add(condition(operand));
            }
            return isForm(term, Keyword.AND) ? new Condition.And(operands) : new Condition.Or(operands);
        }
        boolean negated = isForm(term, Keyword.NOT);
        Term positive = negated ? ((Term.Form) term).operands().get(0) : term;
        if (negated && !isSimple(positive)) {
            return new Condition.Not(condition(positive));
        }
        // A test of something treated as another class than it has is false, also when the test is negated.
        List<Condition> guards = new ArrayList<>(0);
        Condition test = positive instanceof Term.Compare compare
                ? compare(compare, guards)
                : simple((Term.Form) positive, guards);
        return guarded(guards, negated ? new Condition.Not(test) : test);
    }

    static Condition guarded(List<Condition> guards, Condition condition) {
        if (guards.isEmpty()) {
            return condition;
        }
        guards.add(condition);
        return new Condition.And(guards);
    }

    private static boolean isSimple(Term term) {
        return term instanceof Term.Compare
                || (term instanceof Term.Form form
                        && form.keyword().isCondition()
                        && form.keyword().compareTo(Keyword.NOT) > 0);
    }

    private static boolean isForm(Term term, Keyword keyword) {
        return term instanceof Term.Form form && form.keyword() == keyword;
    }

    private Condition simple(Term.Form form, List<Condition> guards) {
        List<Term> terms = form.operands();
        Term first = terms.get(0);
        return switch (form.keyword()) {
            case BETWEEN -> {
                List<Expression> values = operands(terms, guards, form.at());
                checkOrdered(values.get(0).type(), false, form.at());
                yield new Condition.Between(values.get(0), values.get(1), values.get(2));
            }
            case LIKE, ILIKE -> like(form, guards);
            case IN -> in(first, terms.subList(1, terms.size()), guards, form.at());
            case IS_NULL -> isNull(first, guards);
            case IS_EMPTY -> isEmpty(first, guards);
            case MEMBER_OF -> memberOf(form, guards);
            default -> new Condition.Exists(subquery(first));
        };
    }

    private List<Expression> operands(List<Term> terms, List<Condition> guards, int at) {
        List<Expression> operands = resolution.expressions().operands(terms, null);
        for (Expression operand : operands) {
            resolution.paths().addGuards(operand, guards);
        }
        return resolution.typing().comparable(operands, at);
    }

    /** A value to be compared with the results of a query. */
    private Expression against(Statement.Query query, Term term, List<Condition> guards, int at) {
        Expression value = resolution.expressions().operand(term, query.type());
        resolution.paths().addGuards(value, guards);
        return resolution.typing().fit(value, query.type(), at);
    }

    private Condition compare(Term.Compare compare, List<Condition> guards) {
        Comparison comparison = compare.comparison();
        Term left = compare.left();
        Term right = compare.right();
        if (!comparison.orders() && (isNullLiteral(left) || isNullLiteral(right))) {
            Condition isNull = isNull(isNullLiteral(right) ? left : right, guards);
            return comparison == Comparison.EQUAL ? isNull : new Condition.Not(isNull);
        }
        Condition classTest = comparison.orders() ? null : anyClassTest(left, List.of(right));
        if (classTest != null) {
            return comparison == Comparison.EQUAL ? classTest : new Condition.Not(classTest);
        }
        if (isForm(right, Keyword.ALL) || isForm(right, Keyword.ANY)) {
            Statement.Query query = subquery(((Term.Form) right).operands().get(0));
            if (comparison.orders()) {
                checkOrdered(query.type(), true, compare.at());
            }
            return new Condition.Quantified(
                    against(query, left, guards, compare.at()), comparison, isForm(right, Keyword.ALL), query);
        }
        List<Expression> sides = operands(List.of(left, right), guards, compare.at());
        if (comparison.orders()) {
            checkOrdered(sides.get(0).type(), true, compare.at());
        }
        return new Condition.Compare(sides.get(0), comparison, sides.get(1));
    }

    /** Whether an any-reference is to exactly one of some classes; null if the term is not the type of such a reference. */
    private @Nullable Condition anyClassTest(Term term, List<Term> classes) {
        Term operand =
                isForm(term, Keyword.TYPE) ? ((Term.Form) term).operands().get(0) : null;
        if (operand == null || JavaNames.spelledBy(operand) == null) {
            return null;
        }
        Path reference = resolution.paths().path(operand);
        if (!(reference.type() instanceof QueryType.Any any)) {
            return null;
        }
        List<Condition> alternatives = new ArrayList<>();
        for (Term name : classes) {
            QueryType beside = new QueryType.EntityClass(any.mapping().targets().get(0));
            if (!(resolution.expressions().value(name, beside) instanceof Expression.ClassLiteral literal)
                    || !any.mapping().targets().contains(literal.entity())) {
                throw new QueryFault(name, "Expected the name of an entity that " + any.mapping() + " can refer to.");
            }
            List<Condition> exactly = new ArrayList<>(List.of(new Condition.IsA(reference, literal.entity())));
            literal.entity()
                    .subtypes()
                    .forEach(subtype -> exactly.add(new Condition.Not(new Condition.IsA(reference, subtype))));
            alternatives.add(new Condition.And(exactly));
        }
        return new Condition.Or(alternatives);
    }

    private static void checkOrdered(QueryType type, boolean rows, int at) {
        if (rows && type instanceof QueryType.Row row) {
            // Each part is an 'or' and an 'and' further in than the one before it.
            Limits.checkNesting(2 * row.parts().size(), at);
            for (QueryType part : row.parts()) {
                checkOrdered(part, false, at);
            }
        } else if (!(type instanceof QueryType.Basic)) {
            throw new QueryFault(
                    at, Types.describe(type) + " has no order. Compare it with = or <>, or compare an attribute.");
        }
    }

    private static boolean isNullLiteral(Term term) {
        return term instanceof Term.Constant constant && constant.value() == null;
    }

    private Condition like(Term.Form form, List<Condition> guards) {
        List<Expression> parts = new ArrayList<>();
        BasicType ofPatterns = null;
        for (Term term : form.operands()) {
            Expression part = Calls.argument(resolution, term, QueryType.STRING);
            if (parts.isEmpty() && part instanceof Path && part.type() instanceof QueryType.Basic text) {
                ofPatterns = text.basic().ofPatterns();
            } else if (parts.size() == 1 && ofPatterns != null) {
                part = resolution.typing().adapt(part, new QueryType.Basic(ofPatterns));
            }
            resolution.paths().addGuards(part, guards);
            if (parts.size() == 2) {
                Calls.checkCharacter(part, term);
            }
            parts.add(form.keyword() == Keyword.ILIKE ? lower(part) : part);
        }
        return new Condition.Like(parts.get(0), parts.get(1), parts.size() > 2 ? parts.get(2) : null);
    }

    private static Expression lower(Expression text) {
        return text instanceof Expression.Literal literal
                        && literal.value() instanceof String value
                        && value.length() == 1
                ? new Expression.Literal(value.toLowerCase(Locale.ROOT), QueryType.STRING)
                : new Expression.Call(Operation.LOWER, List.of(text), QueryType.STRING);
    }

    private Condition in(Term value, List<Term> items, List<Condition> guards, int at) {
        Condition classTest = anyClassTest(value, items);
        if (classTest != null) {
            return classTest;
        }
        Term only = items.size() == 1 ? items.get(0) : null;
        if (only instanceof Term.Subquery) {
            Statement.Query query = subquery(only);
            return new Condition.InQuery(against(query, value, guards, at), query);
        }
        List<Expression> values;
        if (only instanceof Term.Input input) {
            Expression tested = resolution.expressions().value(value);
            resolution.paths().addGuards(tested, guards);
            values = resolution
                    .typing()
                    .comparable(List.of(tested, resolution.inputs().use(input, Binding.Mode.LIST)), at);
            // Databases give a list the type of what is looked for in it, and would round its elements.
            values.set(0, Typing.widened(values.get(0), values.get(1).type()));
        } else {
            List<Term> terms = new ArrayList<>(List.of(value));
            terms.addAll(items);
            values = operands(terms, guards, at);
        }
        return new Condition.In(values.get(0), values.subList(1, values.size()));
    }

    private Condition isNull(Term term, List<Condition> guards) {
        if (term instanceof Term.Input input) {
            return new Condition.Compare(resolution.inputs().use(input, Binding.Mode.NULLNESS), Comparison.EQUAL, ONE);
        }
        if (isNullLiteral(term)) {
            return TRUE;
        }
        // The usual way to ask whether a list is missing: coalesce(:list, null) is null.
        if (term instanceof Term.Apply call
                && call.operation() == Operation.COALESCE
                && call.arguments().stream().allMatch(part -> part instanceof Term.Input || isNullLiteral(part))) {
            return new Condition.And(
                    call.arguments().stream().map(part -> isNull(part, guards)).toList());
        }
        Expression value = resolution.expressions().value(term);
        resolution.paths().addGuards(value, guards);
        return new Condition.IsNull(value);
    }

    private Condition isEmpty(Term term, List<Condition> guards) {
        if (term instanceof Term.Input input) {
            return new Condition.Compare(resolution.inputs().use(input, Binding.Mode.SIZE), Comparison.LESS, ONE);
        }
        Path collection = collection(term, guards);
        Condition empty =
                new Condition.Not(new Condition.Exists(resolution.paths().over(collection, term.at(), element -> ONE)));
        Condition owned = resolution.paths().ownerExists(collection);
        return owned == null ? empty : new Condition.And(List.of(empty, new Condition.Or(List.of(owned, UNKNOWN))));
    }

    private Condition memberOf(Term.Form form, List<Condition> guards) {
        Term value = form.operands().get(0);
        Term term = form.operands().get(1);
        if (term instanceof Term.Input) {
            return in(value, List.of(term), guards, form.at());
        }
        Path collection = collection(term, guards);
        Statement.Query elements = resolution.paths().over(collection, term.at(), UnaryOperator.identity());
        Condition member = new Condition.InQuery(against(elements, value, guards, form.at()), elements);
        Condition owned = resolution.paths().ownerExists(collection);
        return owned == null
                ? member
                : new Condition.Or(List.of(member, new Condition.And(List.of(new Condition.Not(owned), UNKNOWN))));
    }

    private Path collection(Term term, List<Condition> guards) {
        Path collection = resolution.paths().collection(term);
        resolution.paths().addGuards(collection, guards);
        return collection;
    }

    private Statement.Query subquery(Term term) {
        if (!(term instanceof Term.Subquery subquery)) {
            throw new QueryFault(term, "Expected a subquery, such as (select b from Book b).");
        }
        return resolution.statements().subquery(subquery.query());
    }
}
