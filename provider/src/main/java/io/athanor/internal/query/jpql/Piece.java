package io.athanor.internal.query.jpql;

import io.athanor.internal.query.syntax.Limits;
import io.athanor.internal.query.syntax.QueryFault;
import io.athanor.internal.query.syntax.Sentence;
import io.athanor.internal.query.syntax.Term;
import java.util.List;
import java.util.function.Function;
import org.jspecify.annotations.Nullable;

/**
 * A parsed part of a query, whose parameters are {@code ?}, or {@code ?1}, {@code ?2} and so on.
 *
 * @param inputs how many values it takes
 */
public record Piece<S>(S syntax, String text, int inputs) {

    /** @throws IllegalArgumentException if the text is not an expression, showing the place; and so with the others */
    public static Piece<Term> condition(String text) {
        return parse(text, parser -> parser.expressions().expression());
    }

    public static Piece<List<Sentence.Item>> items(String text) {
        return parse(text, StatementParser::items);
    }

    public static Piece<List<Sentence.Sort>> sorts(String text) {
        return parse(text, StatementParser::sorts);
    }

    /** The names in a text such as {@code author.country}. */
    public static List<String> path(String text) {
        return parse(text, StatementParser::names).syntax();
    }

    /** A term of this piece, fit to stand in a sentence in which its values start at that input. */
    public Term embed(Term term, int firstInput) {
        return new Term.Fragment(term, text, firstInput);
    }

    private static <S> Piece<S> parse(@Nullable String given, Function<StatementParser, S> rule) {
        String text = Jpql.checked(given);
        try {
            ParameterNames parameters = ParameterNames.ofPiece();
            StatementParser parser = new StatementParser(new Tokens(text), parameters);
            S syntax = rule.apply(parser);
            parser.end();
            return new Piece<>(syntax, text, parameters.count());
        } catch (QueryFault fault) {
            throw fault.in(text);
        } catch (StackOverflowError e) {
            throw Limits.outOfStack();
        }
    }
}
