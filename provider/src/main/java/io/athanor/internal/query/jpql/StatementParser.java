package io.athanor.internal.query.jpql;

import io.athanor.internal.query.syntax.Limits;
import io.athanor.internal.query.syntax.QueryFault;
import io.athanor.internal.query.syntax.Sentence;
import io.athanor.internal.query.syntax.Sentence.Declaration;
import io.athanor.internal.query.syntax.Term;
import io.athanor.internal.query.tree.Source.JoinKind;
import io.athanor.internal.query.tree.Statement.SetOperation;
import io.athanor.internal.text.Nearest;
import jakarta.persistence.criteria.Nulls;
import java.util.ArrayList;
import java.util.List;
import org.jspecify.annotations.Nullable;

/** Reads statements and their clauses. */
final class StatementParser {
    private final Tokens tokens;
    private final ExpressionParser expressions;

    StatementParser(Tokens tokens, ParameterNames parameters) {
        this.tokens = tokens;
        this.expressions = new ExpressionParser(tokens, parameters, this);
    }

    Sentence statement() {
        Sentence sentence;
        if (tokens.accept("update")) {
            sentence = update();
        } else if (tokens.accept("delete")) {
            tokens.accept("from");
            sentence = new Sentence.Delete(root(), clause("where"));
        } else {
            sentence = query();
        }
        end();
        return sentence;
    }

    void end() {
        if (tokens.peek().kind() != Token.Kind.END) {
            throw tokens.unexpected("the end of the query");
        }
    }

    ExpressionParser expressions() {
        return expressions;
    }

    List<String> names() {
        List<String> names = List.of(tokens.qualifiedName("a name").split("\\."));
        Limits.checkNesting(names.size(), 0);
        return names;
    }

    List<Sentence.Sort> sorts() {
        List<Sentence.Sort> sorts = new ArrayList<>();
        do {
            sorts.add(sort());
        } while (tokens.accept(","));
        return sorts;
    }

    private Sentence update() {
        Declaration target = root();
        tokens.expect("set");
        List<Sentence.Assignment> assignments = new ArrayList<>();
        do {
            Term attribute = expressions.path();
            tokens.expect("=");
            assignments.add(new Sentence.Assignment(attribute, expressions.expression()));
        } while (tokens.accept(","));
        return new Sentence.Update(target, assignments, clause("where"));
    }

    boolean atQuery() {
        return tokens.at("select") || (tokens.at("from") && tokens.peek(1).isWord());
    }

    Sentence.Query query() {
        tokens.descend();
        Sentence.Query query = queryFrom(operand());
        tokens.ascend();
        return query;
    }

    /** The rest of a query whose first operand has been read. */
    Sentence.Query queryFrom(Sentence.Query first) {
        Sentence.Query query = intersection(first);
        while (tokens.at("union") || tokens.at("except")) {
            Token operator = tokens.next();
            SetOperation.Kind kind = operator.is("union") ? SetOperation.Kind.UNION : SetOperation.Kind.EXCEPT;
            boolean all = tokens.accept("all");
            query = new Sentence.Combination(
                    query, kind, all, intersection(operand()), Sentence.Tail.NONE, operator.at());
        }
        int at = tokens.peek().at();
        Sentence.Tail tail = tail();
        if (tail.isEmpty()) {
            return query;
        }
        if (!query.tail().isEmpty()) {
            throw new QueryFault(at, "The query in parentheses is ordered or limited already. Say it once.");
        }
        // An operand may end in an order by clause of its own without parentheses.
        boolean more = tokens.at("union") || tokens.at("except") || tokens.at("intersect");
        if (!more) {
            return query.with(tail);
        }
        tokens.descend();
        Sentence.Query whole = queryFrom(query.with(tail));
        tokens.ascend();
        return whole;
    }

    private Sentence.Query intersection(Sentence.Query first) {
        Sentence.Query query = first;
        while (tokens.at("intersect")) {
            int at = tokens.next().at();
            boolean all = tokens.accept("all");
            query = new Sentence.Combination(
                    query, SetOperation.Kind.INTERSECT, all, operand(), Sentence.Tail.NONE, at);
        }
        return query;
    }

    private Sentence.Query operand() {
        if (tokens.accept("(")) {
            Sentence.Query query = query();
            tokens.expect(")");
            return query;
        }
        int at = tokens.peek().at();
        boolean selects = tokens.accept("select");
        boolean distinct = selects && tokens.accept("distinct");
        List<Sentence.Item> items = selects ? items() : List.of();
        if (!tokens.accept("from")) {
            throw tokens.unexpected(selects ? "'from'" : "'select', 'from', 'update' or 'delete'");
        }
        List<Declaration> from = from();
        Term where = clause("where");
        List<Term> groupBy = tokens.accept("group", "by") ? expressions.list() : List.of();
        return new Sentence.Select(distinct, items, from, where, groupBy, clause("having"), Sentence.Tail.NONE, at);
    }

    List<Sentence.Item> items() {
        List<Sentence.Item> items = new ArrayList<>();
        do {
            items.add(new Sentence.Item(expressions.expression(), alias()));
        } while (tokens.accept(","));
        return items;
    }

    private List<Declaration> from() {
        List<Declaration> from = new ArrayList<>();
        do {
            from.add(atMemberDeclaration() ? memberDeclaration() : root());
            for (Declaration join = join(); join != null; join = join()) {
                from.add(join);
            }
        } while (tokens.accept(",") || tokens.accept("cross", "join"));
        return from;
    }

    private Declaration root() {
        return new Declaration(expressions.path(), alias(), null, false, null);
    }

    private boolean atMemberDeclaration() {
        return tokens.at("in") && (tokens.peek(1).is("(") || tokens.peek(2).is("."));
    }

    private Declaration memberDeclaration() {
        tokens.next();
        boolean parenthesized = tokens.accept("(");
        Term path = expressions.path();
        if (parenthesized) {
            tokens.expect(")");
        }
        return new Declaration(path, alias(), JoinKind.INNER, false, null);
    }

    private @Nullable Declaration join() {
        JoinKind kind;
        if (tokens.at("left") || tokens.at("right")) {
            kind = tokens.next().is("left") ? JoinKind.LEFT : JoinKind.RIGHT;
            tokens.accept("outer");
        } else if (tokens.accept("inner") || tokens.at("join")) {
            kind = JoinKind.INNER;
        } else if ((tokens.at("full") || tokens.at("outer")) && atClause(0)) {
            throw new QueryFault(tokens.peek().at(), "JPQL has no full join. An outer join is 'left' or 'right'.");
        } else {
            return null;
        }
        tokens.expect("join");
        boolean fetch = tokens.accept("fetch");
        Term target = expressions.path();
        String variable = alias();
        Term on = tokens.accept("on") || tokens.accept("with") ? expressions.expression() : null;
        return new Declaration(target, variable, kind, fetch, on);
    }

    private @Nullable String alias() {
        if (tokens.accept("as")) {
            return tokens.word("a name").text();
        }
        if (!tokens.peek().isWord() || atClause(0)) {
            return null;
        }
        rejectMisspeltClause();
        return tokens.next().text();
    }

    /** Whether a word goes on with the statement, and so is not a name being declared. */
    private boolean atClause(int ahead) {
        Token after = tokens.peek(ahead + 1);
        return switch (tokens.peek(ahead).word()) {
            case "from", "where", "having", "join", "on", "with", "set", "union", "intersect", "except" -> true;
            case "order", "group" -> after.is("by");
            case "left", "right", "inner", "cross", "full", "outer" -> after.is("join") || after.is("outer");
            case "limit", "offset" -> after.kind() == Token.Kind.NUMBER || after.isParameter();
            case "fetch" -> after.is("first") || after.is("next");
            default -> false;
        };
    }

    /** In {@code select b form Book b} the mistake is 'form', though it would pass for an alias. */
    private void rejectMisspeltClause() {
        Token word = tokens.peek();
        Token after = tokens.peek(1);
        if (after.isWord() && !atClause(1)) {
            String suggestion = word.text().length() > 2
                    ? Nearest.suggestion(word.text(), List.of("from", "where", "join", "order", "group", "set"))
                    : "";
            if (!suggestion.isEmpty()) {
                throw new QueryFault(word.at(), "'" + word.text() + "' does not start a clause." + suggestion);
            }
        }
    }

    private @Nullable Term clause(String keyword) {
        return tokens.accept(keyword) ? expressions.expression() : null;
    }

    private Sentence.Tail tail() {
        List<Sentence.Sort> orderBy = tokens.accept("order", "by") ? sorts() : List.of();
        Term limit = tokens.accept("limit") ? expressions.primary() : null;
        Term offset = tokens.accept("offset") ? expressions.primary() : null;
        if (offset != null) {
            acceptRows();
        }
        if (limit == null && (tokens.accept("fetch", "first") || tokens.accept("fetch", "next"))) {
            limit = expressions.primary();
            acceptRows();
            tokens.expect("only");
        }
        return new Sentence.Tail(orderBy, limit, offset);
    }

    private void acceptRows() {
        if (!tokens.accept("rows")) {
            tokens.accept("row");
        }
    }

    private Sentence.Sort sort() {
        Term value = expressions.expression();
        boolean descending = !tokens.accept("asc") && tokens.accept("desc");
        Nulls nulls = Nulls.NONE;
        if (tokens.accept("nulls")) {
            nulls = tokens.accept("first") ? Nulls.FIRST : Nulls.LAST;
            if (nulls == Nulls.LAST) {
                tokens.expect("last");
            }
        }
        return new Sentence.Sort(value, descending, nulls);
    }
}
