package io.athanor.internal.query.resolve;

import io.athanor.internal.model.Attribute;
import io.athanor.internal.model.AttributePath;
import io.athanor.internal.model.CollectionMapping;
import io.athanor.internal.model.EntityType;
import io.athanor.internal.model.Model;
import io.athanor.internal.model.ReferenceMapping;
import io.athanor.internal.query.jpql.Piece;
import io.athanor.internal.query.syntax.QueryFault;
import io.athanor.internal.query.syntax.Term;
import io.athanor.internal.query.tree.Condition;
import io.athanor.internal.query.tree.Path;
import io.athanor.internal.query.tree.QueryType;
import io.athanor.internal.query.tree.Source;
import io.athanor.internal.query.tree.Statement;
import java.util.ArrayList;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.concurrent.ConcurrentHashMap;
import org.jspecify.annotations.Nullable;

/**
 * Conditions on one entity or element, which is the variable of source 0; their subqueries' sources follow. They have
 * no implicit joins, so they can stand in the {@code on} of a join: one that goes through a to-one is a subquery.
 */
public final class Filters {
    /** A condition with parameters. */
    public record Bound(Condition condition, List<Binding> bindings) {}

    private final Model model;
    private final Map<Object, Condition> resolved = new ConcurrentHashMap<>();

    public Filters(Model model) {
        this.model = model;
    }

    /** The entity's {@code @Where}; null if it has none. */
    public @Nullable Condition of(EntityType entity) {
        String text = entity.condition();
        return text == null ? null : declared(entity, text, new Source.Root(0, entity));
    }

    /** The {@code @Where} of the relationship, on its target. */
    public @Nullable Condition of(ReferenceMapping reference) {
        String text = reference.relationship().condition();
        return text == null ? null : declared(reference, text, new Source.Root(0, reference.target()));
    }

    /** The {@code @Where} of the collection, on an element. */
    public @Nullable Condition of(CollectionMapping collection) {
        String text = collection.relationship().condition();
        return text == null ? null : declared(collection, text, element(collection));
    }

    /** @param argumentClasses see {@link ResolvedQuery#of(Sentence, Model, List)} */
    public static Bound matching(
            CollectionMapping collection, Piece<Term> piece, Model model, List<@Nullable Class<?>> argumentClasses) {
        return resolve(piece, element(collection), new Resolution(model, argumentClasses));
    }

    /** What is wrong with the unit's conditions, one message for each. */
    public List<String> faults() {
        Set<String> faults = new LinkedHashSet<>();
        for (EntityType entity : model.entities()) {
            if (entity.condition() != null) {
                check(entity, () -> of(entity), faults);
            }
            for (AttributePath path : entity.references()) {
                if (path.last().mapping() instanceof ReferenceMapping reference
                        && reference.relationship().condition() != null) {
                    check(reference, () -> of(reference), faults);
                }
            }
            for (CollectionMapping collection : entity.collections()) {
                if (collection.relationship().condition() != null) {
                    check(collection, () -> of(collection), faults);
                }
            }
        }
        return new ArrayList<>(faults);
    }

    private static void check(Object owner, Runnable resolve, Set<String> faults) {
        try {
            resolve.run();
        } catch (IllegalArgumentException e) {
            faults.add("The @Where of " + owner + " is wrong. " + e.getMessage());
        }
    }

    private Condition declared(Object owner, String text, Source source) {
        return resolved.computeIfAbsent(owner, key -> {
            Piece<Term> piece = Piece.condition(text);
            if (piece.inputs() > 0) {
                throw new IllegalArgumentException("It cannot have parameters. Write their values as literals.");
            }
            return resolve(piece, source, new Resolution(model, List.of())).condition();
        });
    }

    private static Source element(CollectionMapping collection) {
        Path path = new Path.Variable(-1, new QueryType.Entity(collection.owner()));
        for (Attribute step : collection.path().steps()) {
            path = new Path.Get(path, step);
        }
        return new Source.Join(0, Source.JoinKind.INNER, path, null, null, false);
    }

    private static Bound resolve(Piece<Term> piece, Source source, Resolution resolution) {
        resolution.nextSource(Term.NOWHERE);
        Scope scope = resolution.openScope();
        scope.declare(source, Scope.THIS, Term.NOWHERE);
        Condition condition;
        try {
            condition = resolution.conditions().condition(piece.embed(piece.syntax(), 0));
        } catch (QueryFault fault) {
            throw fault.in(piece.text());
        }
        List<Source> joins =
                List.copyOf(scope.sources().subList(1, scope.sources().size()));
        if (!joins.isEmpty()) {
            condition =
                    new Condition.Exists(new Statement.Select(List.of(Conditions.ONE), joins, condition, List.of()));
        }
        return new Bound(condition, resolution.inputs().bindings());
    }
}
