package io.athanor.internal.query.syntax;

import io.athanor.internal.query.tree.Comparison;
import io.athanor.internal.query.tree.Expression;
import io.athanor.internal.query.tree.Operation;
import java.math.BigDecimal;
import java.util.List;
import java.util.Objects;
import org.jspecify.annotations.Nullable;

/** An expression or a condition, with its names not yet resolved. */
public sealed interface Term {
    /** The position of a term that does not come from a text. */
    int NOWHERE = -1;

    /** Its offset in the query's text. */
    int at();

    /** The body of a {@link Fragment}, and any other term as it is. */
    static Term bare(Term term) {
        return term instanceof Fragment fragment ? fragment.body() : term;
    }

    /** A variable, an attribute of one that is implied, an entity, or the first part of a Java name. */
    record Name(String text, int at) implements Term {}

    record Member(Term owner, String name, int at) implements Term {}

    record Treat(Term path, String entity, int at) implements Term {}

    record Constant(@Nullable Object value, int at) implements Term {
        /** The old date classes equal each other, but are not the same in a query. */
        @Override
        public boolean equals(@Nullable Object other) {
            return other instanceof Constant that
                    && at == that.at
                    && Objects.equals(value, that.value)
                    && (value == null || that.value == null || value.getClass() == that.value.getClass());
        }

        @Override
        public int hashCode() {
            return 31 * Objects.hashCode(value) + at;
        }
    }

    /** A number with a point and no suffix: exact beside a {@code BigDecimal}, otherwise a double. */
    record Decimal(BigDecimal value, int at) implements Term {}

    /**
     * A parameter, or a value given to the Criteria API.
     *
     * @param declared its class, which counts where its place in the query says nothing
     */
    record Input(int index, @Nullable Class<?> declared, int at) implements Term {}

    /** An {@code ADD} has two arguments, or more than {@link Limits#RUN}. */
    record Apply(Operation operation, List<Term> arguments, int at) implements Term {}

    record Now(Operation operation, Class<?> type, int at) implements Term {}

    record Form(Keyword keyword, List<Term> operands, int at) implements Term {}

    record Compare(Term left, Comparison comparison, Term right, int at) implements Term {}

    record Aggregate(
            Expression.Aggregate.Kind kind,
            boolean distinct,
            @Nullable Term argument,
            int at) implements Term {}

    /** @param always false to convert only if the value is not already of that class */
    record Cast(Term value, Class<?> type, boolean always, int at) implements Term {}

    record DatabaseCall(
            String name, List<Term> arguments, @Nullable Class<?> type, int at) implements Term {}

    record Case(
            @Nullable Term operand,
            List<Term> whens,
            List<Term> results,
            @Nullable Term otherwise,
            int at) implements Term {}

    record Subquery(Sentence.Query query, int at) implements Term {}

    /** Whichever of some entities is not null, as an instance of what they all implement. */
    record OneOf(Class<?> type, List<Term> entities, int at) implements Term {}

    /**
     * A term that was stated by itself, and not in a whole query. In it, a path through a to-one is a left join.
     *
     * @param text what its positions refer to
     * @param firstInput what to add to the indexes of its inputs
     */
    record Fragment(Term body, @Nullable String text, int firstInput) implements Term {
        @Override
        public int at() {
            return body.at();
        }

        /** A body follows from its text and its place there. It may be too deep to walk, until it has been resolved. */
        @Override
        public boolean equals(@Nullable Object other) {
            return other instanceof Fragment that
                    && firstInput == that.firstInput
                    && Objects.equals(text, that.text)
                    && (text == null ? body.equals(that.body) : at() == that.at());
        }

        @Override
        public int hashCode() {
            return 31 * (text == null ? body.hashCode() : text.hashCode() + at()) + firstInput;
        }
    }

    /** @param type the class, where it need not be looked up by its name */
    record New(String className, @Nullable Class<?> type, List<Sentence.Item> arguments, int at) implements Term {}
}
