package io.athanor.internal.query.select;

import io.athanor.internal.model.EntityType;
import io.athanor.internal.model.Model;
import io.athanor.internal.query.criteria.AthanorCriteriaBuilder;
import io.athanor.internal.query.syntax.Keyword;
import io.athanor.internal.query.syntax.Limits;
import io.athanor.internal.query.syntax.Sentence;
import io.athanor.internal.query.syntax.Term;
import io.athanor.internal.query.tree.Source;
import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Deque;
import java.util.List;
import java.util.Set;
import java.util.TreeSet;
import java.util.function.Supplier;
import org.jspecify.annotations.Nullable;

/** Puts the parts of a select together. Its values are taken out, so selects of one shape give equal sentences. */
public final class Composition {
    private static final String THIS = "this";

    private final Class<?> root;
    private final Supplier<AthanorCriteriaBuilder> builder;
    private final List<@Nullable Object> inputs = new ArrayList<>();
    private final List<Sentence.Declaration> from = new ArrayList<>();
    private final Sentence sentence;
    private int terms;

    public Composition(SelectValue<?> select, Model model, Supplier<AthanorCriteriaBuilder> builder) {
        this.root = select.root();
        this.builder = builder;
        EntityType entity = model.entity(root);
        from.add(new Sentence.Declaration(
                name(entity != null ? entity.name() : root.getName()), THIS, null, false, null));
        this.sentence = compose(select.parts().inOrder());
    }

    public Sentence sentence() {
        return sentence;
    }

    /** By {@link Term.Input#index}. */
    public List<@Nullable Object> inputs() {
        return inputs;
    }

    private Sentence compose(List<SelectValue.Part> parts) {
        List<Term> conditions = new ArrayList<>();
        List<Sentence.Item> items = new ArrayList<>();
        List<Sentence.Sort> sorts = new ArrayList<>();
        boolean distinct = false;
        for (SelectValue.Part part : parts) {
            if (part instanceof SelectValue.Where where) {
                conditions.add(term(where.clause(), 1));
            } else if (part instanceof SelectValue.Joined join) {
                from.add(new Sentence.Declaration(path(join.path()), join.variable(), join.kind(), false, null));
            } else if (part instanceof SelectValue.Sorted sorted) {
                int first = take(sorted.values());
                for (Sentence.Sort sort : sorted.piece().syntax()) {
                    sorts.add(new Sentence.Sort(
                            sorted.piece().embed(sort.value(), first), sort.descending(), sort.nulls()));
                }
            } else if (part instanceof SelectValue.Projected projected) {
                int first = take(projected.values());
                Set<String> taken = new TreeSet<>(String.CASE_INSENSITIVE_ORDER);
                for (Sentence.Item item : projected.piece().syntax()) {
                    items.add(new Sentence.Item(projected.piece().embed(item.value(), first), alias(item, taken)));
                }
            }
            distinct |= part instanceof SelectValue.Distinct;
        }
        Term where = conditions.isEmpty() ? null : new Term.Form(Keyword.AND, conditions, Term.NOWHERE);
        return new Sentence.Select(
                distinct, items, from, where, List.of(), null, new Sentence.Tail(sorts, null, null), Term.NOWHERE);
    }

    /** An attribute that is selected as it is goes by its own name, in a tuple or a map. */
    private static @Nullable String alias(Sentence.Item item, Set<String> taken) {
        String given = item.alias();
        if (given != null) {
            taken.add(given);
            return given;
        }
        return item.value() instanceof Term.Name name && !name.text().equalsIgnoreCase(THIS) && taken.add(name.text())
                ? name.text()
                : null;
    }

    private int take(List<@Nullable Object> values) {
        inputs.addAll(values);
        return inputs.size() - values.size();
    }

    private Term term(Clause clause, int depth) {
        Limits.checkNesting(depth, Term.NOWHERE);
        if (clause instanceof Clause.Text text) {
            return text.piece().embed(text.piece().syntax(), take(text.values()));
        }
        if (clause instanceof Clause.Built<?> built) {
            return new Term.Fragment(builder.get().lower(root, THIS, built.function(), inputs, from), null, 0);
        }
        Clause.Nest nest = (Clause.Nest) clause;
        List<Term> operands = operands(nest, depth);
        return nest.keyword == Keyword.EXISTS
                ? exists(nest.path, operands.get(0))
                : new Term.Form(nest.keyword, operands, Term.NOWHERE);
    }

    /** Flattens without recursion, since a loop of {@code c = anyOf(c, d)} nests as deep as it is long. */
    private List<Term> operands(Clause.Nest nest, int depth) {
        boolean junction = nest.keyword == Keyword.AND || nest.keyword == Keyword.OR;
        List<Term> operands = new ArrayList<>();
        Deque<Clause> pending = new ArrayDeque<>(nest.operands);
        while (!pending.isEmpty()) {
            Limits.checkTerms(++terms, Term.NOWHERE);
            Clause next = pending.pop();
            if (junction && next instanceof Clause.Nest inner && inner.keyword == nest.keyword) {
                for (int i = inner.operands.size() - 1; i >= 0; i--) {
                    pending.push(inner.operands.get(i));
                }
            } else {
                operands.add(term(next, depth + 1));
            }
        }
        return operands;
    }

    /** Each step is a join, and the last one takes over the name {@code this}. */
    private static Term exists(List<String> path, Term condition) {
        List<Sentence.Declaration> joins = new ArrayList<>();
        for (int i = 0; i < path.size(); i++) {
            Term step = i == 0 ? name(path.get(0)) : new Term.Member(name("#any" + (i - 1)), path.get(i), Term.NOWHERE);
            joins.add(new Sentence.Declaration(
                    new Term.Fragment(step, null, 0),
                    i == path.size() - 1 ? THIS : "#any" + i,
                    Source.JoinKind.INNER,
                    false,
                    null));
        }
        List<Sentence.Item> one = List.of(new Sentence.Item(new Term.Constant(1, Term.NOWHERE), null));
        Sentence.Query query =
                new Sentence.Select(false, one, joins, condition, List.of(), null, Sentence.Tail.NONE, Term.NOWHERE);
        return new Term.Form(Keyword.EXISTS, List.of(new Term.Subquery(query, Term.NOWHERE)), Term.NOWHERE);
    }

    private static Term path(List<String> steps) {
        Term path = name(steps.get(0));
        for (String step : steps.subList(1, steps.size())) {
            path = new Term.Member(path, step, Term.NOWHERE);
        }
        return new Term.Fragment(path, null, 0);
    }

    private static Term name(String text) {
        return new Term.Name(text, Term.NOWHERE);
    }
}
