package io.athanor.internal.query.tree;

import io.athanor.internal.model.EntityType;
import java.util.List;
import org.jspecify.annotations.Nullable;

/** Something that has a value for each row. */
public sealed interface Expression
        permits Path,
                Condition,
                Expression.Literal,
                Expression.ClassLiteral,
                Expression.Parameter,
                Expression.Call,
                Expression.Aggregate,
                Expression.DatabaseCall,
                Expression.Case,
                Expression.TypeOf,
                Expression.Subquery,
                Expression.Row,
                Expression.Construct,
                Expression.Selected {

    QueryType type();

    /**
     * A constant that is part of the query.
     *
     * @param value in its Java form, which the type converts. The type is basic unless the value is null
     */
    record Literal(@Nullable Object value, QueryType type) implements Expression {}

    /** An entity's name, to be compared with a {@link TypeOf}. */
    record ClassLiteral(EntityType entity) implements Expression {
        @Override
        public QueryType type() {
            return new QueryType.EntityClass(entity);
        }
    }

    /**
     * One use of an argument, which is null or an instance of the type's Java class. Each use has the type that its
     * place gives it, so one argument may be converted in several ways. Where the place says nothing, the tree is built
     * for the class of the argument: the type is unknown only if that is null or of no basic type.
     *
     * @param list whether the argument is a {@code Collection} of such values, never null, of any size. Such a use is
     *     always an item of a {@link Condition.In}
     */
    record Parameter(int index, QueryType type, boolean list) implements Expression {}

    /** An operator or a function of the language. */
    record Call(Operation operation, List<Expression> arguments, QueryType type) implements Expression {}

    /** @param argument null to count rows. What is counted may be an entity or an embedded value */
    record Aggregate(Kind kind, boolean distinct, @Nullable Expression argument, QueryType type) implements Expression {
        public enum Kind {
            COUNT,
            SUM,
            AVG,
            MIN,
            MAX
        }
    }

    /** @param name of a function of the database; letters, digits, underscores, dollars and dots only */
    record DatabaseCall(String name, List<Expression> arguments, QueryType type) implements Expression {}

    /** A case with an operand is written out as comparisons. */
    record Case(List<When> branches, @Nullable Expression otherwise, QueryType type) implements Expression {
        public record When(Condition condition, Expression result) {}
    }

    /** The class of an entity, or null. */
    record TypeOf(Path entity) implements Expression {
        @Override
        public QueryType type() {
            return new QueryType.EntityClass(((QueryType.Entity) entity.type()).entity());
        }
    }

    /** The one result of a query, or null. */
    record Subquery(Statement.Query query) implements Expression {
        @Override
        public QueryType type() {
            return query.type();
        }
    }

    /** A row value. It is only ever an operand of a comparison or of {@code in}. */
    record Row(List<Expression> parts) implements Expression {
        @Override
        public QueryType type() {
            return new QueryType.Row(parts.stream().map(Expression::type).toList());
        }
    }

    /** A constructor call, a map entry or an array: an item of the outermost select clause, or a part of one. */
    record Construct(Assembler assembler, List<Expression> parts) implements Expression {
        @Override
        public QueryType type() {
            return new QueryType.Assembled(assembler.javaType());
        }
    }

    /** The select item at a position, from 0. It is what a {@link Statement.SetOperation} is ordered by. */
    record Selected(int position, QueryType type) implements Expression {}
}
