package io.athanor.internal.query.jpql;

import io.athanor.internal.query.syntax.Limits;
import io.athanor.internal.query.syntax.QueryFault;
import io.athanor.internal.query.syntax.Sentence;
import java.util.List;
import org.jspecify.annotations.Nullable;

/**
 * A parsed query.
 *
 * @param parameters by {@link Term.Input#index}: all names, or all numbers
 */
public record Jpql(Sentence sentence, List<Object> parameters) {

    /** @throws IllegalArgumentException if the text is not a query, showing the place */
    public static Jpql parse(String text) {
        try {
            ParameterNames parameters = ParameterNames.ofStatement();
            Sentence sentence = new StatementParser(new Tokens(checked(text)), parameters).statement();
            return new Jpql(sentence, parameters.all());
        } catch (QueryFault fault) {
            throw fault.in(text);
        } catch (StackOverflowError e) {
            throw Limits.outOfStack();
        }
    }

    static String checked(@Nullable String text) {
        if (text == null) {
            throw new IllegalArgumentException("The JPQL is null.");
        }
        if (text.length() > Limits.LENGTH) {
            throw new IllegalArgumentException("The query is longer than " + Limits.LENGTH
                    + " characters. Pass its values as parameters: a list of any size fits in one.");
        }
        return text;
    }
}
