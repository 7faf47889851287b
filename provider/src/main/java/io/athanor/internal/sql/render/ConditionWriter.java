package io.athanor.internal.sql.render;

import io.athanor.internal.sql.tree.Sql;
import io.athanor.internal.sql.tree.SqlCondition;
import io.athanor.internal.sql.tree.SqlQuery;
import java.util.List;
import java.util.stream.IntStream;

/** Writes conditions, with no more parentheses than they need. */
final class ConditionWriter {
    /** Longer chains of {@code and} or {@code or} are written in groups, as databases recurse on their length. */
    private static final int MAX_CHAIN = 128;

    private final SqlWriter out;
    private boolean abbreviated;

    ConditionWriter(SqlWriter out) {
        this.out = out;
    }

    /** Whether it has written an {@code in} or a {@code between}. */
    boolean hasAbbreviated() {
        return abbreviated;
    }

    private static SqlCondition inFull(SqlCondition condition) {
        if (condition instanceof SqlCondition.Between between) {
            return new SqlCondition.Compare(between.value(), SqlCondition.Operator.GREATER_OR_EQUAL, between.low())
                    .and(new SqlCondition.Compare(
                            between.value(), SqlCondition.Operator.LESS_OR_EQUAL, between.high()));
        }
        SqlCondition.In in = (SqlCondition.In) condition;
        return SqlCondition.anyOf(in.items().stream()
                .map(item -> SqlCondition.equal(List.of(in.value()), List.of(item)))
                .toList());
    }

    void write(SqlCondition condition) {
        if (condition instanceof SqlCondition.In || condition instanceof SqlCondition.Between) {
            abbreviated = true;
            Sql tested =
                    condition instanceof SqlCondition.In in ? in.value() : ((SqlCondition.Between) condition).value();
            if (!abbreviates(tested)) {
                out.value(inFull(condition));
                return;
            }
        }

        if (condition instanceof SqlCondition.And and) {
            chain(and.operands(), " and ", "1 = 1");
        } else if (condition instanceof SqlCondition.Or or) {
            chain(or.operands(), " or ", "1 = 0");
        } else if (condition instanceof SqlCondition.Not not) {
            negation(not.operand());
        } else if (condition instanceof SqlCondition.Compare compare) {
            compare(compare);
        } else if (condition instanceof SqlCondition.Quantified quantified) {
            quantified(quantified);
        } else if (condition instanceof SqlCondition.Between between) {
            between(between);
        } else if (condition instanceof SqlCondition.Like like) {
            like(like);
        } else if (condition instanceof SqlCondition.In in) {
            in(in, " in (");
        } else if (condition instanceof SqlCondition.InList in) {
            inList(new ListArgument(in));
        } else if (condition instanceof SqlCondition.InQuery in) {
            against(in.value(), " in ", in.query());
        } else if (condition instanceof SqlCondition.IsNull test) {
            out.value(test.value()).append(" is null");
        } else {
            out.append("exists ").subquery(((SqlCondition.Exists) condition).query());
        }
    }

    private void chain(List<SqlCondition> operands, String connective, String empty) {
        int size = operands.size();
        if (size == 0) {
            out.append(empty);
        } else if (size > MAX_CHAIN) {
            int step = Math.max(MAX_CHAIN, (size - 1) / MAX_CHAIN + 1);
            for (int from = 0; from < size; from += step) {
                out.append(from == 0 ? "" : connective)
                        .append(out.grammar().clauses().openGroup());
                chain(operands.subList(from, Math.min(from + step, size)), connective, empty);
                out.append(out.grammar().clauses().closeGroup());
            }
        } else {
            for (int i = 0; i < size; i++) {
                SqlCondition operand = operands.get(i);
                out.append(i == 0 ? "" : connective);
                if (operand instanceof SqlCondition.Or || operand instanceof SqlCondition.And) {
                    out.value(operand);
                } else {
                    write(operand);
                }
            }
        }
    }

    private void negation(SqlCondition operand) {
        if (operand instanceof SqlCondition.Not twice) {
            // MariaDB gets a comparison with all or any wrong if it is negated twice.
            out.value(twice.operand());
        } else if (operand instanceof SqlCondition.IsNull test) {
            out.value(test.value()).append(" is not null");
        } else if (operand instanceof SqlCondition.In in && abbreviates(in.value())) {
            abbreviated = true;
            in(in, " not in (");
        } else if (operand instanceof SqlCondition.InQuery in) {
            against(in.value(), " not in ", in.query());
        } else if (operand instanceof SqlCondition.Exists) {
            out.append("not ").condition(operand);
        } else {
            out.append("not ").value(operand);
        }
    }

    private void compare(SqlCondition.Compare compare) {
        SqlCondition emulation = out.grammar().functions().comparison(compare);
        if (!(emulation instanceof SqlCondition.Compare)) {
            out.value(emulation);
            return;
        }
        beside(compare.left(), compare.right()).append(" " + compare.operator().symbol() + " ");
        beside(compare.right(), compare.left());
    }

    private void quantified(SqlCondition.Quantified test) {
        SqlCondition emulation = out.grammar().functions().comparison(test);
        if (emulation instanceof SqlCondition.Quantified) {
            against(test.left(), " " + test.operator().symbol() + (test.all() ? " all " : " any "), test.query());
        } else {
            write(emulation);
        }
    }

    private boolean abbreviates(Sql tested) {
        return !out.spellsOut() && out.grammar().functions().abbreviatesTestsOf(tested);
    }

    private void inList(ListArgument list) {
        abbreviated = true;
        if (out.spellsOut()) {
            out.value(SqlCondition.anyOf(IntStream.range(0, out.dependOn(list::size))
                    .mapToObj(position -> SqlCondition.equal(list.values(), list.row(position)))
                    .toList()));
        } else if (!DenseList.write(list, out)) {
            out.grammar().lists().write(list, out);
        }
    }

    private void between(SqlCondition.Between between) {
        out.operand(between.value(), between.low().type()).append(" between ");
        beside(between.low(), between.value()).append(" and ");
        beside(between.high(), between.value());
    }

    private void like(SqlCondition.Like like) {
        Sql escape = like.escape();
        boolean plain = like.pattern() instanceof Sql.Constant constant
                && constant.value() instanceof String pattern
                && pattern.indexOf('\\') < 0;
        if (escape != null) {
            out.pattern("{0} like {1} escape {2}", List.of(like.value(), like.pattern(), escape));
        } else {
            String pattern = plain ? "{0} like {1}" : out.grammar().functions().likeWithoutEscape();
            out.pattern(pattern, List.of(like.value(), like.pattern()));
        }
    }

    private void in(SqlCondition.In in, String keyword) {
        out.operand(in.value(), in.items().get(0).type()).append(keyword);
        for (int i = 0; i < in.items().size(); i++) {
            out.append(i == 0 ? "" : ", ");
            beside(in.items().get(i), in.value());
        }
        out.append(")");
    }

    private void against(Sql value, String test, SqlQuery query) {
        out.operand(value, query.columns().get(0).type()).append(test);
        out.subquery(out.grammar().clauses().comparedQuery(query));
    }

    /** Writes one side of a comparison, which takes its type from the other if that has one of its own. */
    private SqlWriter beside(Sql value, Sql other) {
        boolean typed = !(other instanceof Sql.Parameter || other instanceof Sql.Constant);
        return out.value(out.grammar().casts().comparable(value, other.type()), typed ? other.type() : null);
    }
}
