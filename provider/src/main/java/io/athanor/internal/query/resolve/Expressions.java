package io.athanor.internal.query.resolve;

import io.athanor.internal.model.CollectionMapping;
import io.athanor.internal.model.EntityType;
import io.athanor.internal.query.syntax.QueryFault;
import io.athanor.internal.query.syntax.Sentence;
import io.athanor.internal.query.syntax.Term;
import io.athanor.internal.query.tree.Comparison;
import io.athanor.internal.query.tree.Condition;
import io.athanor.internal.query.tree.Expression;
import io.athanor.internal.query.tree.Path;
import io.athanor.internal.query.tree.QueryType;
import java.math.BigDecimal;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import org.jspecify.annotations.Nullable;

/** Resolves terms that stand for values. */
final class Expressions {
    private static final int DOUBLE_DIGITS = 17;

    private final Resolution resolution;
    private final Calls calls;

    Expressions(Resolution resolution) {
        this.resolution = resolution;
        this.calls = new Calls(resolution);
    }

    /** A value that the database can work with. */
    Expression value(Term term) {
        return value(term, null);
    }

    /** @param beside the type of what it is compared with or assigned to, which tells what some names and numbers mean */
    Expression value(Term term, @Nullable QueryType beside) {
        Expression value = operand(term, beside);
        if (value.type() instanceof QueryType.Row) {
            throw new QueryFault(term, "Several values cannot stand here; they can only be compared with as many.");
        }
        return value;
    }

    /** A value or a row of values. */
    Expression operand(Term term, @Nullable QueryType beside) {
        Expression value = any(term, beside);
        CollectionMapping collection = Paths.crossed(value);
        if (collection != null) {
            throw new QueryFault(
                    term, collection + " is a collection. Join it, or use 'member of', 'is empty' or size().");
        }
        if (value instanceof Expression.Construct) {
            throw new QueryFault(term, "A constructed object can only be selected, by the outermost query.");
        }
        return value;
    }

    /** Operands that belong together. Those whose meaning depends on the others are resolved last. */
    List<Expression> operands(List<Term> terms, @Nullable QueryType context) {
        Expression[] operands = new Expression[terms.size()];
        QueryType beside = context;
        for (int round = 0; round < 3; round++) {
            for (int i = 0; i < operands.length; i++) {
                if (round(terms.get(i)) == round) {
                    operands[i] = operand(terms.get(i), beside);
                    if (beside == null && !(terms.get(i) instanceof Term.Input)) {
                        beside = operands[i].type();
                    }
                }
            }
        }
        return Arrays.asList(operands);
    }

    private static int round(Term term) {
        if (term instanceof Term.Name name) {
            return Character.isUpperCase(name.text().charAt(0)) ? 2 : 1;
        }
        return term instanceof Term.Decimal || term instanceof Term.Constant ? 2 : 0;
    }

    /** Anything that a term can be, a collection too. */
    Expression any(Term term, @Nullable QueryType beside) {
        resolution.descend(term.at());
        Expression expression = resolve(term, beside);
        resolution.ascend();
        return expression;
    }

    private Expression resolve(Term term, @Nullable QueryType beside) {
        if (term instanceof Term.Member member) {
            Expression constant = resolution.names().enumConstant(member, beside);
            return constant != null ? constant : resolution.paths().member(member);
        }
        if (term instanceof Term.Name name) {
            return resolution.names().name(name, beside);
        }
        if (term instanceof Term.Input input) {
            return resolution.inputs().use(input, Binding.Mode.VALUE);
        }
        if (term instanceof Term.Constant constant) {
            resolution.hold(constant.value());
            return literal(constant.value(), term.at());
        }
        if (term instanceof Term.Decimal decimal) {
            boolean exact = decimal.value().precision() > DOUBLE_DIGITS
                    || (beside != null && beside.javaType() == BigDecimal.class);
            return literal(exact ? decimal.value() : (Object) decimal.value().doubleValue(), term.at());
        }
        if (term instanceof Term.Compare
                || (term instanceof Term.Form form && form.keyword().isCondition())) {
            return resolution.conditions().test(term);
        }
        if (term instanceof Term.Form form) {
            return form(form);
        }
        if (term instanceof Term.Treat treat) {
            return resolution.paths().treat(treat);
        }
        if (term instanceof Term.Case choice) {
            return choice(choice, beside);
        }
        if (term instanceof Term.Subquery subquery) {
            return new Expression.Subquery(resolution.statements().subquery(subquery.query()));
        }
        if (term instanceof Term.Fragment fragment) {
            return fragment(fragment, beside);
        }
        if (term instanceof Term.OneOf choice) {
            return new Expression.Construct(new Assemblers.OneOf(choice.type()), values(choice.entities()));
        }
        return term instanceof Term.New call ? construct(call) : calls.resolve(term);
    }

    private Expression fragment(Term.Fragment fragment, @Nullable QueryType beside) {
        int firstInput = resolution.inputs().countFrom(fragment.firstInput());
        boolean keptRows = resolution.keepRows(true);
        resolution.holdOnce(fragment.text());
        try {
            return resolve(fragment.body(), beside);
        } catch (QueryFault fault) {
            throw fault.in(fragment.text());
        } finally {
            resolution.inputs().countFrom(firstInput);
            resolution.keepRows(keptRows);
        }
    }

    Expression literal(@Nullable Object value, int at) {
        if (value == null) {
            return new Expression.Literal(null, QueryType.UNKNOWN);
        }
        EntityType entity = value instanceof Class<?> type ? resolution.model().entity(type) : null;
        if (entity != null) {
            return new Expression.ClassLiteral(entity);
        }
        Class<?> javaType = value instanceof Enum<?> constant ? constant.getDeclaringClass() : value.getClass();
        QueryType type = resolution.inputs().typeOf(javaType);
        if (!(type instanceof QueryType.Basic) || Types.isUnknown(type)) {
            throw new QueryFault(at, "A " + javaType.getSimpleName() + " cannot be a literal. Pass it as a parameter.");
        }
        return new Expression.Literal(value, type);
    }

    private Expression form(Term.Form form) {
        Paths paths = resolution.paths();
        Term operand = form.operands().get(0);
        return switch (form.keyword()) {
            case ROW -> new Expression.Row(values(form.operands()));
            case SIZE -> size(operand);
            case TYPE ->
                operand instanceof Term.Input input
                        ? resolution.inputs().use(input, Binding.Mode.CLASS)
                        : new Expression.TypeOf(paths.entity(operand));
            case ID -> paths.id(operand);
            case VERSION -> paths.version(operand);
            case KEY -> paths.index(operand, true);
            case INDEX -> paths.index(operand, false);
            case VALUE -> paths.path(operand);
            case ENTRY ->
                new Expression.Construct(
                        new Assemblers.MapEntry(), List.of(paths.index(operand, true), paths.path(operand)));
            default ->
                throw new QueryFault(form, "'all', 'any' and 'some' can only follow an operator such as = or >.");
        };
    }

    List<Expression> values(List<Term> terms) {
        List<Expression> values = new ArrayList<>(terms.size());
        for (Term term : terms) {
            values.add(value(term));
        }
        return values;
    }

    private Expression size(Term collection) {
        if (collection instanceof Term.Input input) {
            return resolution.inputs().use(input, Binding.Mode.SIZE);
        }
        Expression count = new Expression.Aggregate(Expression.Aggregate.Kind.COUNT, false, null, QueryType.INTEGER);
        Paths paths = resolution.paths();
        Path path = paths.collection(collection);
        Expression size = new Expression.Subquery(paths.over(path, collection.at(), element -> count));
        Condition owned = paths.ownerExists(path);
        return owned == null ? size : Typing.caseOf(List.of(owned), List.of(size));
    }

    private Expression choice(Term.Case choice, @Nullable QueryType beside) {
        List<Condition> conditions = new ArrayList<>();
        Term operand = choice.operand();
        for (Term when : choice.whens()) {
            Term test = operand == null ? when : new Term.Compare(operand, Comparison.EQUAL, when, when.at());
            conditions.add(resolution.conditions().condition(test));
        }
        List<Term> results = new ArrayList<>(choice.results());
        if (choice.otherwise() != null) {
            results.add(choice.otherwise());
        }
        return Typing.caseOf(conditions, alternatives(results, beside, choice.at()));
    }

    /** Values of which one will be picked. */
    List<Expression> alternatives(List<Term> terms, @Nullable QueryType beside, int at) {
        List<Expression> values = operands(terms, beside);
        for (Expression value : values) {
            if (value.type() instanceof QueryType.Row) {
                throw new QueryFault(at, "Only single values can be chosen between.");
            }
        }
        return resolution.typing().alternatives(values, at);
    }

    private Expression construct(Term.New call) {
        List<Expression> parts = new ArrayList<>();
        for (Sentence.Item item : call.arguments()) {
            parts.add(resolution.statements().selection(item));
        }
        return new Expression.Construct(Assemblers.of(call, parts, resolution.model()), parts);
    }
}
