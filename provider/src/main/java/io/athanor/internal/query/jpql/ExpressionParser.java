package io.athanor.internal.query.jpql;

import io.athanor.internal.query.syntax.Keyword;
import io.athanor.internal.query.syntax.Limits;
import io.athanor.internal.query.syntax.Sentence;
import io.athanor.internal.query.syntax.Term;
import io.athanor.internal.query.tree.Comparison;
import io.athanor.internal.query.tree.Operation;
import java.util.ArrayList;
import java.util.List;
import java.util.Set;
import org.jspecify.annotations.Nullable;

/** Reads expressions, one method for each level of precedence. A condition is an expression like any other. */
final class ExpressionParser {
    /** Words that are taken for a name only if a dot or a symbol that compares follows. */
    private static final Set<String> STRUCTURAL =
            Set.of("select", "from", "where", "having", "and", "or", "when", "then", "else", "by", "join", "on");

    private final Tokens tokens;
    private final ParameterNames parameters;
    private final StatementParser statements;
    private final CallParser calls;

    ExpressionParser(Tokens tokens, ParameterNames parameters, StatementParser statements) {
        this.tokens = tokens;
        this.parameters = parameters;
        this.statements = statements;
        this.calls = new CallParser(tokens, this);
    }

    List<Term> list() {
        List<Term> terms = new ArrayList<>();
        do {
            terms.add(expression());
        } while (tokens.accept(","));
        return terms;
    }

    Term expression() {
        tokens.descend();
        List<Term> operands = new ArrayList<>();
        do {
            operands.add(conjunction());
        } while (tokens.accept("or"));
        tokens.ascend();
        return junction(Keyword.OR, operands);
    }

    private Term conjunction() {
        List<Term> operands = new ArrayList<>();
        do {
            operands.add(negation());
        } while (tokens.accept("and"));
        return junction(Keyword.AND, operands);
    }

    private static Term junction(Keyword keyword, List<Term> operands) {
        Term first = operands.get(0);
        return operands.size() == 1 ? first : new Term.Form(keyword, operands, first.at());
    }

    private Term negation() {
        if (!tokens.at("not")) {
            return predicate();
        }
        int at = tokens.next().at();
        tokens.descend();
        Term operand = negation();
        tokens.ascend();
        return form(Keyword.NOT, at, operand);
    }

    private Term predicate() {
        Term left = concatenation();
        int at = tokens.peek().at();
        Comparison comparison = comparison(tokens.peek());
        if (comparison != null) {
            tokens.next();
            return new Term.Compare(left, comparison, concatenation(), at);
        }
        boolean is = tokens.accept("is");
        boolean negated = tokens.accept("not");
        Term test = is ? isTest(left, at) : test(left, at);
        if (test == null && negated) {
            throw tokens.unexpected("'like', 'in', 'between' or 'member of'");
        }
        if (test == null) {
            return left;
        }
        return negated ? form(Keyword.NOT, at, test) : test;
    }

    private static @Nullable Comparison comparison(Token token) {
        if (token.kind() != Token.Kind.SYMBOL) {
            return null;
        }
        return switch (token.text()) {
            case "=" -> Comparison.EQUAL;
            case "<>", "!=", "^=" -> Comparison.NOT_EQUAL;
            case "<" -> Comparison.LESS;
            case "<=" -> Comparison.LESS_OR_EQUAL;
            case ">" -> Comparison.GREATER;
            case ">=" -> Comparison.GREATER_OR_EQUAL;
            default -> null;
        };
    }

    private Term isTest(Term value, int at) {
        if (tokens.accept("null")) {
            return form(Keyword.IS_NULL, at, value);
        }
        if (tokens.accept("empty")) {
            return form(Keyword.IS_EMPTY, at, value);
        }
        if (!tokens.at("true") && !tokens.at("false")) {
            throw tokens.unexpected("'null', 'empty', 'true' or 'false'");
        }
        // Never unknown, so that 'is not true' holds for a null.
        Term equal = new Term.Compare(
                value, Comparison.EQUAL, new Term.Constant(tokens.next().is("true"), at), at);
        return form(Keyword.AND, at, form(Keyword.NOT, at, form(Keyword.IS_NULL, at, value)), equal);
    }

    private @Nullable Term test(Term value, int at) {
        if (tokens.accept("between")) {
            Term low = concatenation();
            tokens.expect("and");
            return form(Keyword.BETWEEN, at, value, low, concatenation());
        }
        if (tokens.at("like") || tokens.at("ilike")) {
            Keyword keyword = tokens.next().is("like") ? Keyword.LIKE : Keyword.ILIKE;
            Term pattern = concatenation();
            return tokens.accept("escape")
                    ? form(keyword, at, value, pattern, primary())
                    : form(keyword, at, value, pattern);
        }
        if (tokens.accept("member")) {
            tokens.accept("of");
            return form(Keyword.MEMBER_OF, at, value, primary());
        }
        return tokens.accept("in") ? in(value, at) : null;
    }

    private Term in(Term value, int at) {
        List<Term> operands = new ArrayList<>(List.of(value));
        if (tokens.peek().isParameter()) {
            operands.add(primary());
        } else if (!tokens.accept("(", ")")) {
            tokens.expect("(");
            operands.addAll(insideParentheses());
        }
        return new Term.Form(Keyword.IN, operands, at);
    }

    Term concatenation() {
        Term first = sum();
        if (!tokens.at("||")) {
            return first;
        }
        List<Term> parts = new ArrayList<>(List.of(first));
        while (tokens.accept("||")) {
            parts.add(sum());
        }
        return new Term.Apply(Operation.CONCAT, parts, first.at());
    }

    private Term sum() {
        List<Term> terms = new ArrayList<>(List.of(product()));
        List<Token> signs = new ArrayList<>();
        while (tokens.at("+") || tokens.at("-")) {
            signs.add(tokens.next());
            terms.add(product());
        }
        return terms.size() > Limits.RUN ? flatSum(terms, signs) : nestedSum(terms, signs);
    }

    private static Term nestedSum(List<Term> terms, List<Token> signs) {
        Term sum = terms.get(0);
        for (int i = 0; i < signs.size(); i++) {
            Operation operation = signs.get(i).is("+") ? Operation.ADD : Operation.SUBTRACT;
            sum = new Term.Apply(
                    operation, List.of(sum, terms.get(i + 1)), signs.get(i).at());
        }
        return sum;
    }

    private static Term flatSum(List<Term> terms, List<Token> signs) {
        for (int i = 0; i < signs.size(); i++) {
            if (signs.get(i).is("-")) {
                terms.set(
                        i + 1,
                        new Term.Apply(
                                Operation.NEGATE,
                                List.of(terms.get(i + 1)),
                                signs.get(i).at()));
            }
        }
        return new Term.Apply(Operation.ADD, terms, signs.get(0).at());
    }

    private Term product() {
        Term left = signed();
        for (int levels = 1; tokens.at("*") || tokens.at("/") || tokens.at("%"); levels++) {
            Token sign = tokens.next();
            Limits.checkNesting(levels, sign.at());
            Operation operation = sign.is("*") ? Operation.MULTIPLY : sign.is("/") ? Operation.DIVIDE : Operation.MOD;
            left = new Term.Apply(operation, List.of(left, signed()), sign.at());
        }
        return left;
    }

    private Term signed() {
        if (!tokens.peek().is("(")) {
            tokens.countOperand();
        }
        int at = tokens.peek().at();
        boolean negative = false;
        while (tokens.at("-") || tokens.at("+")) {
            negative ^= tokens.next().is("-");
        }
        if (tokens.peek().kind() == Token.Kind.NUMBER) {
            return Literals.number(tokens.next(), negative);
        }
        return negative ? new Term.Apply(Operation.NEGATE, List.of(primary()), at) : primary();
    }

    Term primary() {
        Token token = tokens.peek();
        return switch (token.kind()) {
            case NUMBER -> Literals.number(tokens.next(), false);
            case STRING -> new Term.Constant(tokens.next().text(), token.at());
            case NAMED_PARAMETER, POSITIONAL_PARAMETER -> parameters.input(tokens.next());
            case WORD -> tokens.peek(1).is(".") ? path() : worded();
            case SYMBOL, END -> {
                if (tokens.accept("{")) {
                    yield Literals.temporal(tokens);
                }
                if (!tokens.accept("(")) {
                    throw tokens.unexpected("an expression");
                }
                List<Term> terms = insideParentheses();
                yield terms.size() == 1 ? terms.get(0) : new Term.Form(Keyword.ROW, terms, token.at());
            }
        };
    }

    /** A subquery or a list of expressions, and the closing parenthesis. */
    List<Term> insideParentheses() {
        int at = tokens.peek().at();
        List<Term> terms = statements.atQuery() ? List.of(new Term.Subquery(statements.query(), at)) : list();
        if (terms.size() == 1 && terms.get(0) instanceof Term.Subquery first && !tokens.at(")")) {
            terms = List.of(new Term.Subquery(statements.queryFrom(first.query()), at));
        }
        tokens.expect(")");
        return terms;
    }

    private Term worded() {
        Token word = tokens.peek();
        Token after = tokens.peek(1);
        if (comparison(after) == null && !after.is("is")) {
            if (word.is("case")) {
                return caseExpression();
            }
            if (word.is("new")
                    && after.isWord()
                    && (tokens.peek(2).is(".") || tokens.peek(2).is("("))) {
                return constructor();
            }
            if (STRUCTURAL.contains(word.word())) {
                throw tokens.unexpected("an expression");
            }
        }
        Term literal = Literals.worded(tokens);
        return literal != null ? literal : path();
    }

    /** A name or a call, and the attributes that follow it. */
    Term path() {
        Token first = tokens.word("a name");
        Term path = tokens.accept("(") ? calls.call(first) : new Term.Name(first.text(), first.at());
        for (int steps = 1; tokens.accept("."); steps++) {
            Token name = tokens.word("the name of an attribute");
            Limits.checkNesting(steps, name.at());
            tokens.countOperand();
            path = new Term.Member(path, name.text(), name.at());
        }
        return path;
    }

    private Term caseExpression() {
        int at = tokens.next().at();
        Term operand = tokens.at("when") ? null : expression();
        List<Term> whens = new ArrayList<>();
        List<Term> results = new ArrayList<>();
        tokens.expect("when");
        do {
            whens.add(expression());
            tokens.expect("then");
            results.add(expression());
        } while (tokens.accept("when"));
        Term otherwise = tokens.accept("else") ? expression() : null;
        tokens.expect("end");
        return new Term.Case(operand, whens, results, otherwise, at);
    }

    private Term constructor() {
        tokens.next();
        int at = tokens.peek().at();
        String className = tokens.qualifiedName("the name of a class");
        tokens.expect("(");
        List<Sentence.Item> arguments = statements.items();
        tokens.expect(")");
        return new Term.New(className, null, arguments, at);
    }

    private static Term form(Keyword keyword, int at, Term... operands) {
        return new Term.Form(keyword, List.of(operands), at);
    }
}
