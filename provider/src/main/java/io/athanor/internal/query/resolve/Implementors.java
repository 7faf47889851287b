package io.athanor.internal.query.resolve;

import io.athanor.internal.model.EntityType;
import io.athanor.internal.model.Model;
import io.athanor.internal.query.syntax.QueryFault;
import io.athanor.internal.query.syntax.Sentence;
import io.athanor.internal.query.syntax.Term;
import io.athanor.internal.query.tree.Expression;
import io.athanor.internal.query.tree.Operation;
import io.athanor.internal.query.tree.Statement;
import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Deque;
import java.util.HashSet;
import java.util.List;
import java.util.Objects;
import java.util.Set;
import org.jspecify.annotations.Nullable;

/**
 * Writes a query on an interface or a mapped superclass out as a union of one query for each entity below it. Each has
 * the same conditions, so each can use its own table's indexes.
 */
public final class Implementors {
    private final Sentence.Select select;
    private final int position;
    private final Class<?> type;
    private final List<EntityType> entities;
    private final String variable;

    private Implementors(Sentence.Select select, int position, Class<?> type, Model model) {
        this.select = select;
        this.position = position;
        this.type = type;
        this.entities = of(type, model);
        this.variable = Objects.requireNonNullElse(select.from().get(position).variable(), Scope.THIS);
    }

    /** The topmost entities that are instances of the class. */
    public static List<EntityType> of(Class<?> type, Model model) {
        return model.entities().stream()
                .filter(entity -> type.isAssignableFrom(entity.javaType())
                        && (entity.supertype() == null
                                || !type.isAssignableFrom(entity.supertype().javaType())))
                .toList();
    }

    /** The query as it is, unless a root of it is such a class. To order a union, more items are selected at the end. */
    static Sentence.Query expand(Sentence.Query query, Model model) {
        if (query instanceof Sentence.Select select) {
            for (int i = 0; i < select.from().size(); i++) {
                Sentence.Declaration declaration = select.from().get(i);
                String name = declaration.join() == null ? JavaNames.spelledBy(declaration.target()) : null;
                Class<?> type = name == null || JavaNames.entity(name, model) != null ? null : supertype(name, model);
                if (type != null) {
                    return new Implementors(select, i, type, model).union();
                }
            }
        }
        return query;
    }

    /** The interface or superclass of some entity that has this name, with or without its package. */
    static @Nullable Class<?> supertype(String name, Model model) {
        Set<Class<?>> seen = new HashSet<>();
        Deque<Class<?>> pending = new ArrayDeque<>();
        model.entities().forEach(entity -> pending.add(entity.javaType()));
        Class<?> found = null;
        while (!pending.isEmpty()) {
            Class<?> type = pending.pop();
            if (type == Object.class || !seen.add(type)) {
                continue;
            }
            boolean named = name.equals(type.getName())
                    || name.equals(type.getCanonicalName())
                    || name.equals(type.getSimpleName());
            if (named && model.entity(type) == null) {
                if (found != null) {
                    throw new QueryFault(
                            Term.NOWHERE,
                            "'" + name + "' could be " + found.getName() + " or " + type.getName()
                                    + ". Give its package.");
                }
                found = type;
            }
            pending.addAll(Arrays.asList(type.getInterfaces()));
            if (type.getSuperclass() != null) {
                pending.add(type.getSuperclass());
            }
        }
        return found;
    }

    private Sentence.Query union() {
        if (entities.size() == 1) {
            return branch(entities.get(0), select.items(), select.tail());
        }
        List<Sentence.Item> items = new ArrayList<>(select.items());
        if (items.isEmpty()) {
            items.add(new Sentence.Item(new Term.Name(variable, Term.NOWHERE), null));
        }
        if (!select.groupBy().isEmpty() || select.having() != null) {
            throw ungroupable(select.at());
        }
        if (items.size() == 1 && Term.bare(items.get(0).value()) instanceof Term.Aggregate count && isAdditive(count)) {
            return new Sentence.Select(
                    false,
                    List.of(new Sentence.Item(
                            total(entities, items), items.get(0).alias())),
                    List.of(),
                    null,
                    List.of(),
                    null,
                    new Sentence.Tail(
                            List.of(), select.tail().limit(), select.tail().offset()),
                    select.at());
        }
        List<Sentence.Sort> sorts = new ArrayList<>();
        ItemNames names = new ItemNames(items);
        for (Sentence.Sort sort : select.tail().orderBy()) {
            sorts.add(new Sentence.Sort(
                    new Term.Constant(selected(sort.value(), names, items) + 1, 0), sort.descending(), sort.nulls()));
        }
        return union(entities, items)
                .with(new Sentence.Tail(
                        sorts, select.tail().limit(), select.tail().offset()));
    }

    static QueryFault ungroupable(int at) {
        return new QueryFault(
                at,
                "A query on an interface or a mapped superclass can count, but has no other aggregates and no groups."
                        + " Aggregate each entity in a query of its own.");
    }

    private boolean isAdditive(Term.Aggregate aggregate) {
        Term argument = aggregate.argument();
        return aggregate.kind() == Expression.Aggregate.Kind.COUNT
                && (!aggregate.distinct() || (argument != null && isRoot(argument)));
    }

    /** The position of the item to order by, which is added if it is not there. */
    private static int selected(Term key, ItemNames names, List<Sentence.Item> items) {
        int position = ItemNames.byNumber(key, items.size());
        position = position < 0 ? names.byName(key) : position;
        if (position < 0) {
            items.add(new Sentence.Item(key, null));
        }
        return position < 0 ? items.size() - 1 : position;
    }

    /** This and {@link #union(List, List)} halve the list, so that the nesting grows with its logarithm. */
    private Term total(List<EntityType> part, List<Sentence.Item> count) {
        int half = part.size() / 2;
        return half == 0
                ? new Term.Subquery(branch(part.get(0), count, Sentence.Tail.NONE), select.at())
                : new Term.Apply(
                        Operation.ADD,
                        List.of(total(part.subList(0, half), count), total(part.subList(half, part.size()), count)),
                        select.at());
    }

    private Sentence.Query union(List<EntityType> part, List<Sentence.Item> items) {
        int half = part.size() / 2;
        if (half == 0) {
            return branch(part.get(0), items(items, part.get(0)), Sentence.Tail.NONE);
        }
        return new Sentence.Combination(
                union(part.subList(0, half), items),
                Statement.SetOperation.Kind.UNION,
                !select.distinct(),
                union(part.subList(half, part.size()), items),
                Sentence.Tail.NONE,
                select.at());
    }

    private Sentence.Select branch(EntityType entity, List<Sentence.Item> items, Sentence.Tail tail) {
        List<Sentence.Declaration> from = new ArrayList<>(select.from());
        from.set(
                position,
                new Sentence.Declaration(
                        new Term.Name(entity.name(), from.get(position).target().at()), variable, null, false, null));
        return new Sentence.Select(
                select.distinct(), items, from, select.where(), select.groupBy(), select.having(), tail, select.at());
    }

    /** The root is selected as one item for each entity, all null but the branch's own. */
    private List<Sentence.Item> items(List<Sentence.Item> items, EntityType own) {
        List<Sentence.Item> replaced = new ArrayList<>();
        for (Sentence.Item item : items) {
            Term value = item.value();
            if (isRoot(value)) {
                List<Term> choices = new ArrayList<>();
                for (EntityType entity : entities) {
                    choices.add(
                            entity == own
                                    ? value
                                    : new Term.Cast(
                                            new Term.Constant(null, value.at()), entity.javaType(), false, value.at()));
                }
                value = new Term.OneOf(type, choices, value.at());
            } else if (value instanceof Term.New call) {
                value = new Term.New(call.className(), call.type(), items(call.arguments(), own), call.at());
            }
            replaced.add(new Sentence.Item(value, item.alias()));
        }
        return replaced;
    }

    private boolean isRoot(Term term) {
        return Term.bare(term) instanceof Term.Name name && name.text().equalsIgnoreCase(variable);
    }
}
