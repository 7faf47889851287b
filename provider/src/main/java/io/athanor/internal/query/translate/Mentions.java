package io.athanor.internal.query.translate;

import io.athanor.internal.query.tree.Condition;
import io.athanor.internal.query.tree.Expression;
import io.athanor.internal.query.tree.Path;
import io.athanor.internal.query.tree.Source;
import io.athanor.internal.query.tree.Statement;
import java.util.HashSet;
import java.util.List;
import java.util.Set;
import org.jspecify.annotations.Nullable;

/** Finds the sources whose variables a part of a query uses, its subqueries included. */
final class Mentions {
    private final Set<Integer> sources = new HashSet<>();

    private Mentions() {}

    static Set<Integer> of(List<? extends Expression> expressions) {
        Mentions mentions = new Mentions();
        mentions.addAll(expressions);
        return mentions.sources;
    }

    static Set<Integer> of(Source source) {
        Mentions mentions = new Mentions();
        mentions.add(source);
        return mentions.sources;
    }

    private void add(Source source) {
        if (source instanceof Source.Join join) {
            add(join.path(), join.on());
        } else if (source instanceof Source.EntityJoin join) {
            add(join.on());
        }
    }

    private void add(Statement.Query query) {
        query.orderBy().forEach(ordering -> add(ordering.value()));
        if (query instanceof Statement.Select select) {
            select.from().forEach(this::add);
            addAll(select.selections());
            addAll(select.groupBy());
            add(select.where(), select.having());
        } else {
            add(((Statement.SetOperation) query).left());
            add(((Statement.SetOperation) query).right());
        }
    }

    private void addAll(List<? extends Expression> expressions) {
        expressions.forEach(this::add);
    }

    private void add(@Nullable Expression... expressions) {
        for (Expression expression : expressions) {
            if (expression instanceof Path path) {
                sources.add(path.start().source());
            } else if (expression instanceof Condition condition) {
                addOperands(condition);
            } else if (expression != null) {
                addParts(expression);
            }
        }
    }

    private void addParts(Expression expression) {
        if (expression instanceof Expression.Call call) {
            addAll(call.arguments());
        } else if (expression instanceof Expression.DatabaseCall call) {
            addAll(call.arguments());
        } else if (expression instanceof Expression.Aggregate aggregate) {
            add(aggregate.argument());
        } else if (expression instanceof Expression.Case choice) {
            choice.branches().forEach(branch -> add(branch.condition(), branch.result()));
            add(choice.otherwise());
        } else if (expression instanceof Expression.TypeOf typeOf) {
            add(typeOf.entity());
        } else if (expression instanceof Expression.Subquery subquery) {
            add(subquery.query());
        } else if (expression instanceof Expression.Row row) {
            addAll(row.parts());
        } else if (expression instanceof Expression.Construct construct) {
            addAll(construct.parts());
        }
    }

    private void addOperands(Condition condition) {
        if (condition instanceof Condition.And and) {
            addAll(and.operands());
        } else if (condition instanceof Condition.Or or) {
            addAll(or.operands());
        } else if (condition instanceof Condition.Not not) {
            add(not.operand());
        } else if (condition instanceof Condition.Compare compare) {
            add(compare.left(), compare.right());
        } else if (condition instanceof Condition.Quantified quantified) {
            add(quantified.left());
            add(quantified.query());
        } else if (condition instanceof Condition.Between between) {
            add(between.value(), between.low(), between.high());
        } else if (condition instanceof Condition.Like like) {
            add(like.value(), like.pattern(), like.escape());
        } else if (condition instanceof Condition.In in) {
            add(in.value());
            addAll(in.items());
        } else if (condition instanceof Condition.InQuery in) {
            add(in.value());
            add(in.query());
        } else if (condition instanceof Condition.IsNull test) {
            add(test.value());
        } else if (condition instanceof Condition.Exists exists) {
            add(exists.query());
        } else if (condition instanceof Condition.IsA test) {
            add(test.entity());
        }
    }
}
