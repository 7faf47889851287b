package io.athanor.internal.query.jpql;

import io.athanor.internal.query.syntax.Limits;
import io.athanor.internal.query.syntax.QueryFault;
import io.athanor.internal.text.Nearest;
import java.util.ArrayList;
import java.util.List;

/** The parsers' place in a query. */
final class Tokens {
    private final Lexer lexer;

    /** Those that have been looked at, and not yet taken. */
    private final List<Token> ahead = new ArrayList<>();

    private final List<String> tried = new ArrayList<>();
    private int operands;
    private int depth;

    Tokens(String text) {
        this.lexer = new Lexer(text);
    }

    Token peek() {
        return peek(0);
    }

    Token peek(int distance) {
        while (ahead.size() <= distance) {
            ahead.add(lexer.next());
        }
        return ahead.get(distance);
    }

    Token next() {
        Token token = peek();
        ahead.remove(0);
        tried.clear();
        return token;
    }

    /** Whether this symbol or keyword comes next. A word with a dot after it is never a keyword. */
    boolean at(String expected) {
        Token token = peek();
        if (token.is(expected) && !(token.isWord() && peek(1).is("."))) {
            return true;
        }
        tried.add(expected);
        return false;
    }

    boolean at(String first, String second) {
        return at(first) && peek(1).is(second);
    }

    boolean accept(String expected) {
        boolean found = at(expected);
        if (found) {
            next();
        }
        return found;
    }

    boolean accept(String first, String second) {
        boolean found = at(first, second);
        if (found) {
            next();
            next();
        }
        return found;
    }

    void expect(String expected) {
        if (!accept(expected)) {
            throw unexpected("'" + expected + "'");
        }
    }

    Token word(String expected) {
        if (!peek().isWord()) {
            throw unexpected(expected);
        }
        return next();
    }

    /** Words joined by dots. */
    String qualifiedName(String expected) {
        StringBuilder name = new StringBuilder(word(expected).text());
        while (accept(".")) {
            name.append('.').append(word(expected).text());
        }
        return name.toString();
    }

    /** Offers the nearest of the keywords that would have fitted here. */
    QueryFault unexpected(String expected) {
        Token found = peek();
        List<String> keywords = tried.stream()
                .filter(text -> Character.isLetter(text.charAt(0)) && !found.is(text))
                .toList();
        return new QueryFault(
                found.at(),
                "Expected " + expected + " but found " + found.describe() + "."
                        + (found.word().length() > 2 ? Nearest.suggestion(found.text(), keywords) : ""));
    }

    /** Each operand, and each step of a path, is an expression. Too many are refused here, before they fill the heap. */
    void countOperand() {
        Limits.checkTerms(++operands, peek().at());
    }

    void descend() {
        Limits.checkNesting(++depth, peek().at());
    }

    void ascend() {
        depth--;
    }
}
