package io.athanor.internal.query.criteria;

import static io.athanor.internal.query.criteria.Computed.call;
import static io.athanor.internal.query.criteria.Computed.constant;

import io.athanor.internal.query.syntax.Keyword;
import io.athanor.internal.query.tree.Operation;
import jakarta.persistence.criteria.CriteriaBuilder;
import jakarta.persistence.criteria.Expression;
import jakarta.persistence.criteria.Predicate;
import java.util.List;

/** The part of the builder that works on strings. */
interface TextBuilder extends CriteriaBuilder {

    private static Expression<String> text(Operation operation, Object... arguments) {
        return call(String.class, operation, arguments);
    }

    private static Operation side(Trimspec side) {
        return switch (side) {
            case LEADING -> Operation.TRIM_LEADING;
            case TRAILING -> Operation.TRIM_TRAILING;
            case BOTH -> Operation.TRIM_BOTH;
        };
    }

    @Override
    default Predicate like(Expression<String> x, Expression<String> pattern) {
        return PredicateNode.of(Keyword.LIKE, x, pattern);
    }

    @Override
    default Predicate like(Expression<String> x, String pattern) {
        return PredicateNode.of(Keyword.LIKE, x, pattern);
    }

    @Override
    default Predicate like(Expression<String> x, Expression<String> pattern, Expression<Character> escape) {
        return PredicateNode.of(Keyword.LIKE, x, pattern, escape);
    }

    @Override
    default Predicate like(Expression<String> x, Expression<String> pattern, char escape) {
        return PredicateNode.of(Keyword.LIKE, x, pattern, constant(String.valueOf(escape)));
    }

    @Override
    default Predicate like(Expression<String> x, String pattern, Expression<Character> escape) {
        return PredicateNode.of(Keyword.LIKE, x, pattern, escape);
    }

    @Override
    default Predicate like(Expression<String> x, String pattern, char escape) {
        return PredicateNode.of(Keyword.LIKE, x, pattern, constant(String.valueOf(escape)));
    }

    @Override
    default Predicate notLike(Expression<String> x, Expression<String> pattern) {
        return like(x, pattern).not();
    }

    @Override
    default Predicate notLike(Expression<String> x, String pattern) {
        return like(x, pattern).not();
    }

    @Override
    default Predicate notLike(Expression<String> x, Expression<String> pattern, Expression<Character> escape) {
        return like(x, pattern, escape).not();
    }

    @Override
    default Predicate notLike(Expression<String> x, Expression<String> pattern, char escape) {
        return like(x, pattern, escape).not();
    }

    @Override
    default Predicate notLike(Expression<String> x, String pattern, Expression<Character> escape) {
        return like(x, pattern, escape).not();
    }

    @Override
    default Predicate notLike(Expression<String> x, String pattern, char escape) {
        return like(x, pattern, escape).not();
    }

    @Override
    default Expression<String> concat(List<Expression<String>> parts) {
        return parts.isEmpty() ? literal("") : text(Operation.CONCAT, parts.toArray());
    }

    @Override
    default Expression<String> concat(Expression<String> x, Expression<String> y) {
        return new Run<>(String.class, Operation.CONCAT, Node.of(x), Node.of(y));
    }

    @Override
    default Expression<String> concat(Expression<String> x, String y) {
        return concat(x, new ValueNode<>(y));
    }

    @Override
    default Expression<String> concat(String x, Expression<String> y) {
        return concat(new ValueNode<>(x), y);
    }

    @Override
    default Expression<String> substring(Expression<String> x, Expression<Integer> from) {
        return text(Operation.SUBSTRING, x, from);
    }

    @Override
    default Expression<String> substring(Expression<String> x, int from) {
        return text(Operation.SUBSTRING, x, from);
    }

    @Override
    default Expression<String> substring(Expression<String> x, Expression<Integer> from, Expression<Integer> length) {
        return text(Operation.SUBSTRING, x, from, length);
    }

    @Override
    default Expression<String> substring(Expression<String> x, int from, int length) {
        return text(Operation.SUBSTRING, x, from, length);
    }

    @Override
    default Expression<String> trim(Expression<String> x) {
        return trim(Trimspec.BOTH, x);
    }

    @Override
    default Expression<String> trim(Trimspec side, Expression<String> x) {
        return text(side(side), x);
    }

    @Override
    default Expression<String> trim(Expression<Character> character, Expression<String> x) {
        return trim(Trimspec.BOTH, character, x);
    }

    @Override
    default Expression<String> trim(Trimspec side, Expression<Character> character, Expression<String> x) {
        return text(side(side), x, character);
    }

    @Override
    default Expression<String> trim(char character, Expression<String> x) {
        return trim(Trimspec.BOTH, character, x);
    }

    @Override
    default Expression<String> trim(Trimspec side, char character, Expression<String> x) {
        return text(side(side), x, constant(String.valueOf(character)));
    }

    @Override
    default Expression<String> lower(Expression<String> x) {
        return text(Operation.LOWER, x);
    }

    @Override
    default Expression<String> upper(Expression<String> x) {
        return text(Operation.UPPER, x);
    }

    @Override
    default Expression<Integer> length(Expression<String> x) {
        return call(Integer.class, Operation.LENGTH, x);
    }

    @Override
    default Expression<String> left(Expression<String> x, int length) {
        return text(Operation.LEFT, x, length);
    }

    @Override
    default Expression<String> left(Expression<String> x, Expression<Integer> length) {
        return text(Operation.LEFT, x, length);
    }

    @Override
    default Expression<String> right(Expression<String> x, int length) {
        return text(Operation.RIGHT, x, length);
    }

    @Override
    default Expression<String> right(Expression<String> x, Expression<Integer> length) {
        return text(Operation.RIGHT, x, length);
    }

    @Override
    default Expression<String> replace(Expression<String> x, Expression<String> old, Expression<String> replacement) {
        return text(Operation.REPLACE, x, old, replacement);
    }

    @Override
    default Expression<String> replace(Expression<String> x, String old, Expression<String> replacement) {
        return text(Operation.REPLACE, x, old, replacement);
    }

    @Override
    default Expression<String> replace(Expression<String> x, Expression<String> old, String replacement) {
        return text(Operation.REPLACE, x, old, replacement);
    }

    @Override
    default Expression<String> replace(Expression<String> x, String old, String replacement) {
        return text(Operation.REPLACE, x, old, replacement);
    }

    @Override
    default Expression<Integer> locate(Expression<String> x, Expression<String> pattern) {
        return call(Integer.class, Operation.LOCATE, pattern, x);
    }

    @Override
    default Expression<Integer> locate(Expression<String> x, String pattern) {
        return call(Integer.class, Operation.LOCATE, pattern, x);
    }

    @Override
    default Expression<Integer> locate(Expression<String> x, Expression<String> pattern, Expression<Integer> from) {
        return call(Integer.class, Operation.LOCATE, pattern, x, from);
    }

    @Override
    default Expression<Integer> locate(Expression<String> x, String pattern, int from) {
        return call(Integer.class, Operation.LOCATE, pattern, x, from);
    }

    @Override
    default Expression<String> toString(Expression<Character> character) {
        return character.as(String.class);
    }
}
