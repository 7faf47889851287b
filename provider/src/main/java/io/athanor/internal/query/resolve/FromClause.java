package io.athanor.internal.query.resolve;

import io.athanor.internal.model.EntityType;
import io.athanor.internal.query.syntax.QueryFault;
import io.athanor.internal.query.syntax.Sentence.Declaration;
import io.athanor.internal.query.syntax.Term;
import io.athanor.internal.query.tree.Condition;
import io.athanor.internal.query.tree.Expression;
import io.athanor.internal.query.tree.Path;
import io.athanor.internal.query.tree.QueryType;
import io.athanor.internal.query.tree.SameValues;
import io.athanor.internal.query.tree.Source;
import io.athanor.internal.query.tree.Source.JoinKind;
import java.util.ArrayList;
import java.util.HashSet;
import java.util.List;
import java.util.Objects;
import java.util.Set;
import org.jspecify.annotations.Nullable;

/** Declares the sources of one query in its scope. */
final class FromClause {
    private final Resolution resolution;
    private final Scope scope;

    FromClause(Resolution resolution) {
        this.resolution = resolution;
        this.scope = resolution.scope();
    }

    /** The entity that an update or a delete works on. */
    Source.Root target(Declaration declaration) {
        Term target = declaration.target();
        String name = JavaNames.spelledBy(target);
        if (name == null) {
            throw new QueryFault(target, "Expected the name of an entity.");
        }
        EntityType entity = JavaNames.requireEntity(name, resolution.model(), target.at());
        if (entity.isView()) {
            throw new QueryFault(
                    target, entity.name() + " is a @View, which is read-only. Change the entities that it is made of.");
        }
        return root(entity, declaration);
    }

    void declare(Declaration declaration) {
        Term target = declaration.target();
        JoinKind kind = declaration.join();
        EntityType entity = entity(declaration);
        if (entity == null) {
            join(declaration, kind == null ? JoinKind.INNER : kind);
        } else if (kind == null) {
            root(entity, declaration);
        } else if (declaration.fetch()) {
            throw new QueryFault(target, "Only an attribute can be fetched, as in 'join fetch b.author'.");
        } else {
            entityJoin(entity, kind, declaration);
        }
    }

    /** Null if the declaration is of a path. */
    private @Nullable EntityType entity(Declaration declaration) {
        Term target = declaration.target();
        String name = JavaNames.spelledBy(target);
        if (name == null) {
            return null;
        }
        int dot = name.indexOf('.');
        if (dot >= 0 && scope.variable(name.substring(0, dot)) != null) {
            return null;
        }
        boolean pathPossible = dot >= 0
                ? !scope.sources().isEmpty()
                        || Objects.requireNonNull(scope.parent()).parent() != null
                : declaration.join() != null && !Character.isUpperCase(name.charAt(0));
        return pathPossible
                ? JavaNames.entity(name, resolution.model())
                : JavaNames.requireEntity(name, resolution.model(), target.at());
    }

    private Source.Root root(EntityType entity, Declaration declaration) {
        int at = declaration.target().at();
        Source.Root root = new Source.Root(resolution.nextSource(at), entity);
        scope.declare(root, Objects.requireNonNullElse(declaration.variable(), Scope.THIS), at);
        return root;
    }

    private void entityJoin(EntityType entity, JoinKind kind, Declaration declaration) {
        int at = declaration.target().at();
        int id = resolution.nextSource(at);
        if (scope.sources().isEmpty()) {
            throw new QueryFault(at, "A subquery cannot start with a join to an entity. Make that entity its root.");
        }
        scope.declare(new Source.EntityJoin(id, kind, entity, null), declaration.variable(), at);
        replaceLast(new Source.EntityJoin(id, kind, entity, on(declaration)));
    }

    private void join(Declaration declaration, JoinKind kind) {
        Term target = declaration.target();
        Term.Treat treat = target instanceof Term.Treat given ? given : null;
        Path path = resolution.paths().path(treat != null ? treat.path() : target);
        if (path instanceof Path.Get get
                && get.type() instanceof QueryType.Basic
                && Paths.crossed(path) != null
                && declaration.on() == null) {
            // The values that @Through leads to: the variable names an attribute of the last join.
            Path value =
                    new Path.Get(joinedOwner(get.owner(), kind, declaration.fetch(), target.at()), get.attribute());
            scope.name(value, declaration.variable(), target.at());
            return;
        }
        if (path.type() instanceof QueryType.Basic || !(path instanceof Path.Get || path instanceof Path.Index)) {
            throw new QueryFault(
                    target, "Only a relationship, an element collection or an embedded value can be joined.");
        }
        if (treat == null && path.type() instanceof QueryType.Any any) {
            throw Paths.untreated(any, target);
        }
        if (kind == JoinKind.RIGHT && declaration.on() != null && path.type() instanceof QueryType.Embedded) {
            throw new QueryFault(
                    target,
                    "An embedded value is part of its owner's row, so a right join to it cannot have a condition. Put the condition in 'where', or in a 'case'.");
        }
        boolean fetch = declaration.fetch();
        if (path instanceof Path.Get get) {
            path = new Path.Get(joinedOwner(get.owner(), kind, fetch, target.at()), get.attribute());
        }
        int id = resolution.nextSource(target.at());
        Source.Join plain = new Source.Join(id, kind, path, null, null, fetch);
        EntityType subtype = treat == null ? null : resolution.paths().subtype(plain.type(), treat);
        scope.declare(new Source.Join(id, kind, path, subtype, null, fetch), declaration.variable(), target.at());
        replaceLast(new Source.Join(id, kind, path, subtype, on(declaration), fetch));
    }

    /** In {@code left join b.author.prizes} the author is joined in the same way as the prizes. */
    private Path joinedOwner(Path owner, JoinKind kind, boolean fetch, int at) {
        if (owner instanceof Path.Treat treat) {
            return new Path.Treat(joinedOwner(treat.owner(), kind, fetch, at), treat.subtype());
        }
        if (!(owner instanceof Path.Get get)) {
            return owner;
        }
        Path path = new Path.Get(joinedOwner(get.owner(), kind, fetch, at), get.attribute());
        if (path.type() instanceof QueryType.Embedded) {
            return path;
        }
        Source join = new Source.Join(resolution.nextSource(at), kind, path, null, null, fetch);
        scope.declare(join, null, at);
        return join.variable();
    }

    /** A left join made for a path in the condition would come after the join that needs it. */
    private @Nullable Condition on(Declaration declaration) {
        boolean keptRows = resolution.keepRows(false);
        Condition on = resolution.conditions().clause(declaration.on());
        resolution.keepRows(keptRows);
        return on;
    }

    /** A join's condition can only be resolved once the join's own variable is declared. */
    private void replaceLast(Source source) {
        scope.sources().set(scope.sources().size() - 1, source);
    }

    /** What a query with no select clause selects. */
    Expression soleRoot(int at) {
        List<Source> sources = scope.sources();
        if (sources.isEmpty() || sources.stream().skip(1).anyMatch(Source.Root.class::isInstance)) {
            throw new QueryFault(at, "A query that has not exactly one root must say what it selects.");
        }
        return sources.get(0).variable();
    }

    /**
     * The finished clause. A fetch join whose owner is not among the results has nothing to fill, and is a plain join:
     * so one specification can serve a query and its count.
     */
    List<Source> sources(List<Expression> results) {
        List<Source> sources = new ArrayList<>(scope.sources());
        SameValues values = new SameValues(scope.sources());
        List<Path> selected = new ArrayList<>();
        addPaths(results, selected);
        Set<Integer> fetched = new HashSet<>();
        for (int i = 0; i < sources.size(); i++) {
            if (sources.get(i) instanceof Source.Join join && join.fetch()) {
                if (fetched.contains(join.path().start().source())
                        || selected.stream().anyMatch(path -> values.owns(path, join))) {
                    fetched.add(join.id());
                } else {
                    sources.set(
                            i, new Source.Join(join.id(), join.kind(), join.path(), join.subtype(), join.on(), false));
                }
            }
        }
        return sources;
    }

    private static void addPaths(List<Expression> results, List<Path> paths) {
        for (Expression result : results) {
            if (result instanceof Expression.Construct construct) {
                addPaths(construct.parts(), paths);
            } else if (result instanceof Path path) {
                paths.add(path);
            }
        }
    }
}
