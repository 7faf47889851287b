package io.athanor.internal.query.resolve;

import io.athanor.internal.model.Attribute;
import io.athanor.internal.model.AttributeOwner;
import io.athanor.internal.model.AttributePath;
import io.athanor.internal.model.CollectionMapping;
import io.athanor.internal.model.ElementKey;
import io.athanor.internal.model.EntityType;
import io.athanor.internal.model.ReferenceMapping;
import io.athanor.internal.query.syntax.QueryFault;
import io.athanor.internal.query.syntax.Term;
import io.athanor.internal.query.tree.Condition;
import io.athanor.internal.query.tree.Expression;
import io.athanor.internal.query.tree.Operation;
import io.athanor.internal.query.tree.Path;
import io.athanor.internal.query.tree.QueryType;
import io.athanor.internal.query.tree.Source;
import io.athanor.internal.query.tree.Statement;
import io.athanor.internal.text.Nearest;
import java.util.ArrayList;
import java.util.Collections;
import java.util.IdentityHashMap;
import java.util.List;
import java.util.Set;
import java.util.function.UnaryOperator;
import org.jspecify.annotations.Nullable;

/** Resolves the ways from variables through attributes. */
final class Paths {
    private final Resolution resolution;

    /** The treats that only reach an attribute of a subclass, which the user did not write and so filter nothing. */
    private final Set<Path> impliedTreats = Collections.newSetFromMap(new IdentityHashMap<>(4));

    Paths(Resolution resolution) {
        this.resolution = resolution;
    }

    /** A path, which may end in a collection. */
    Path path(Term term) {
        if (resolution.expressions().any(term, null) instanceof Path path) {
            return path;
        }
        throw new QueryFault(term, "Expected a variable or a path from one, such as b or b.author.");
    }

    Path entity(Term term) {
        Path path = path(term);
        if (!(path.type() instanceof QueryType.Entity) || crossed(path) != null) {
            throw new QueryFault(term, "Expected an entity but found " + Types.describe(path.type()) + ".");
        }
        return path;
    }

    Expression member(Term.Member member) {
        Expression constant = resolution.names().javaName(member);
        if (constant != null) {
            return constant;
        }
        Path owner = path(member.owner());
        CollectionMapping collection = crossed(owner);
        Path path = collection != null
                ? null
                : attribute(isHeldByForeignKey(owner, member.name()) ? owner : kept(owner, member.at()), member.name());
        if (path != null) {
            return path;
        }
        if (owner.type() instanceof QueryType.Any any) {
            throw untreated(any, member);
        }
        if (collection != null) {
            throw new QueryFault(
                    member,
                    collection + " is a collection, so a path cannot go on from it. Join it, and use the join's"
                            + " variable" + (member.name().equals("size") ? "; or write size(...)." : "."));
        }
        throw new QueryFault(
                member,
                Types.describe(owner.type()) + " has no attribute '" + member.name() + "'."
                        + Nearest.suggestion(member.name(), attributeNames(owner.type())));
    }

    static QueryFault untreated(QueryType.Any any, Term term) {
        return new QueryFault(term, any.mapping() + " may refer to any entity. Say which, with treat(... as Entity).");
    }

    private static boolean isHeldByForeignKey(Path owner, String name) {
        return owner instanceof Path.Get get
                && get.attribute().mapping() instanceof ReferenceMapping reference
                && reference.byId()
                && reference.target().identity().attributes().stream()
                        .anyMatch(id -> id.name().equals(name));
    }

    /** The path, or where paths must not drop rows, the left join of the to-one that it ends in. */
    Path kept(Path path, int at) {
        Path reference = path instanceof Path.Treat treat ? treat.owner() : path;
        if (!resolution.keepsRows()
                || !(reference instanceof Path.Get get)
                || !(path.type() instanceof QueryType.Entity entity)) {
            return path;
        }
        boolean any = get.type() instanceof QueryType.Any;
        Path joined = resolution.scope().leftJoin(get, any ? entity.entity() : null, () -> resolution.nextSource(at));
        return path instanceof Path.Treat treat ? new Path.Treat(joined, treat.subtype()) : joined;
    }

    /** Null if the owner has no such attribute, and no one subclass of it has. */
    @Nullable
    Path attribute(Path owner, String name) {
        AttributeOwner holder = holder(owner.type());
        Attribute attribute = holder == null ? null : holder.attribute(name);
        if (attribute != null) {
            return new Path.Get(owner, attribute);
        }
        Path.Get found = null;
        if (holder instanceof EntityType entity) {
            AttributePath named = NamedPaths.find(entity, name);
            if (named != null) {
                return along(owner, named);
            }
            for (EntityType subtype : entity.withDescendants()) {
                Attribute own = subtype.attribute(name);
                if (own != null && found == null) {
                    found = new Path.Get(new Path.Treat(owner, subtype), own);
                    impliedTreats.add(found.owner());
                } else if (own != null && found != null && own != found.attribute()) {
                    return null;
                }
            }
        }
        return found;
    }

    /** A path that crosses a collection is not fit for the tree until {@link #joined} has made its joins. */
    private Path along(Path start, AttributePath named) {
        Path path = start;
        for (Attribute step : named.steps()) {
            path = new Path.Get(crossed(path) != null ? path : kept(path, Term.NOWHERE), step);
        }
        return path;
    }

    /** The collection that a path ends in or, by way of {@code @Through}, leads across; null if it has one value. */
    static @Nullable CollectionMapping crossed(Expression value) {
        if (value.type() instanceof QueryType.Plural plural) {
            return plural.mapping();
        }
        return value instanceof Path.Get get ? crossed(get.owner()) : null;
    }

    /** The path with a join, added to the list, in the place of each collection that it crosses or ends in. */
    Path joined(Path path, List<Source> joins, int at) {
        if (!(path instanceof Path.Get get) || crossed(path) == null) {
            return path;
        }
        Path step = new Path.Get(joined(get.owner(), joins, at), get.attribute());
        if (!(step.type() instanceof QueryType.Plural)) {
            return step;
        }
        joins.add(new Source.Join(resolution.nextSource(at), Source.JoinKind.INNER, step, null, null, false));
        return joins.get(joins.size() - 1).variable();
    }

    private static @Nullable AttributeOwner holder(QueryType type) {
        if (type instanceof QueryType.Entity entity) {
            return entity.entity();
        }
        return type instanceof QueryType.Embedded embedded ? embedded.mapping() : null;
    }

    static List<String> attributeNames(QueryType type) {
        AttributeOwner holder = holder(type);
        List<String> names =
                new ArrayList<>(holder instanceof EntityType entity ? NamedPaths.names(entity) : List.of());
        if (holder != null) {
            holder.attributes().forEach(attribute -> names.add(attribute.name()));
        }
        return names;
    }

    Path treat(Term.Treat treat) {
        Path path = path(treat.path());
        if (crossed(path) != null) {
            throw new QueryFault(treat.path(), "A collection can only be treated as a subclass in a join.");
        }
        EntityType subtype = subtype(path.type(), treat);
        return subtype == null ? path : new Path.Treat(path, subtype);
    }

    /** Null if every instance of the type is of that class anyway. */
    @Nullable
    EntityType subtype(QueryType type, Term.Treat treat) {
        EntityType subtype = JavaNames.requireEntity(treat.entity(), resolution.model(), treat.at());
        if (type instanceof QueryType.Any any && any.mapping().targets().contains(subtype)) {
            return subtype;
        }
        if (!(type instanceof QueryType.Entity entity) || !subtype.isA(entity.entity())) {
            throw new QueryFault(treat, subtype.name() + " is not a subclass of " + Types.describe(type) + ".");
        }
        return subtype == entity.entity() ? null : subtype;
    }

    /** Adds, for each {@code treat} on the way, the condition that the entity is of that class. */
    void addGuards(Expression value, List<Condition> guards) {
        if (value instanceof Path.Get get) {
            addGuards(get.owner(), guards);
        } else if (value instanceof Path.Id id) {
            addGuards(id.owner(), guards);
        } else if (value instanceof Path.Treat treat) {
            addGuards(treat.owner(), guards);
            if (!impliedTreats.contains(treat)) {
                guards.add(new Condition.IsA(treat.owner(), treat.subtype()));
            }
        } else if (value instanceof Expression.Call call && call.operation() == Operation.COALESCE) {
            addGuardsOfAny(call.arguments(), guards);
        } else if (value instanceof Expression.Call call) {
            call.arguments().forEach(argument -> addGuards(argument, guards));
        }
    }

    /** Values that stand in for each other may be of sibling classes, so it is enough that one treat holds. */
    private void addGuardsOfAny(List<Expression> values, List<Condition> guards) {
        List<Condition> alternatives = new ArrayList<>(0);
        for (Expression value : values) {
            List<Condition> own = new ArrayList<>(0);
            addGuards(value, own);
            if (!own.isEmpty()) {
                alternatives.add(new Condition.And(own));
            }
        }
        if (!alternatives.isEmpty()) {
            guards.add(new Condition.Or(alternatives));
        }
    }

    /** Whether a path leads on from the variable of a left join, seen as a subclass. Selecting it must drop no row. */
    boolean treatsOuterJoin(Expression value) {
        if (value instanceof Path.Get get) {
            return treatsOuterJoin(get.owner());
        }
        if (value instanceof Path.Id id) {
            return treatsOuterJoin(id.owner());
        }
        if (!(value instanceof Path.Treat treat)) {
            return false;
        }
        if (!(treat.owner() instanceof Path.Variable variable)) {
            return treatsOuterJoin(treat.owner());
        }
        Source source = resolution.scope().source(variable.source());
        return (source instanceof Source.Join join && join.kind() == Source.JoinKind.LEFT)
                || (source instanceof Source.EntityJoin joined && joined.kind() == Source.JoinKind.LEFT);
    }

    Path id(Term term) {
        Path owner = entity(term);
        List<Attribute> attributes =
                ((QueryType.Entity) owner.type()).entity().identity().attributes();
        Path id = new Path.Id(owner);
        Path attribute = new Path.Get(owner, attributes.get(0));
        return attributes.size() == 1
                        && attribute.type().javaType() == id.type().javaType()
                ? attribute
                : id;
    }

    Path version(Term term) {
        Path owner = entity(term);
        Attribute version =
                ((QueryType.Entity) owner.type()).entity().hierarchy().version();
        if (version == null) {
            throw new QueryFault(term, Types.describe(owner.type()) + " has no @Version attribute.");
        }
        return new Path.Get(owner, version);
    }

    /** The key of a joined map, or the position in a joined list. */
    Path index(Term term, boolean mapOnly) {
        Path path = path(term);
        Path element = path instanceof Path.Treat treat ? treat.owner() : path;
        CollectionMapping collection = element instanceof Path.Variable variable
                        && resolution.scope().source(variable.source()) instanceof Source.Join join
                        && join.path().type() instanceof QueryType.Plural plural
                ? plural.mapping()
                : null;
        if (collection == null || (mapOnly && !collection.shape().isMap())) {
            throw new QueryFault(
                    term, "Expected the variable of a join to a " + (mapOnly ? "map." : "list with an @OrderColumn."));
        }
        if (collection.layout().index() != null) {
            return new Path.Index(element.start(), collection);
        }
        ElementKey key = collection.layout().elementKey();
        if (key == null) {
            throw new QueryFault(term, collection + " does not store the positions of its elements. Add @OrderColumn.");
        }
        if (key.paths().size() == 1) {
            for (Attribute step : key.paths().get(0).steps()) {
                element = new Path.Get(element, step);
            }
            return element;
        }
        if (element.type() instanceof QueryType.Entity
                && new Path.Id(element).type().javaType() == key.javaType()) {
            return new Path.Id(element);
        }
        throw new QueryFault(
                term, "The key of " + collection + " is not one attribute. Use the attributes of the element instead.");
    }

    Path collection(Term term) {
        Path path = path(term);
        if (crossed(path) == null) {
            throw new QueryFault(term, "Expected a collection but found " + Types.describe(path.type()) + ".");
        }
        return path;
    }

    /**
     * That the way to a collection leads through no null to-one and no unmatched join, without which the path has no
     * value; null if it cannot.
     */
    @Nullable
    Condition ownerExists(Path collection) {
        Path owner = collection;
        while (owner instanceof Path.Get get && (crossed(get) != null || get.type() instanceof QueryType.Embedded)) {
            owner = get.owner();
        }
        if (owner instanceof Path.Treat treat && treat.owner() instanceof Path.Variable variable) {
            owner = variable;
        }
        if (owner instanceof Path.Variable variable) {
            if (variable.type() instanceof QueryType.Embedded
                    && resolution.scope().source(variable.source()) instanceof Source.Join join) {
                return join.on() != null ? join.on() : ownerExists(join.path());
            }
            return resolution.scope().mayBeUnmatched(variable.source())
                    ? new Condition.Not(new Condition.IsNull(owner))
                    : null;
        }
        return owner instanceof Path.Get ? new Condition.Not(new Condition.IsNull(owner)) : null;
    }

    /** A subquery over the elements of a collection. */
    Statement.Query over(Path collection, int at, UnaryOperator<Expression> selection) {
        List<Source> joins = new ArrayList<>();
        Path element = joined(collection, joins, at);
        Condition present = element instanceof Path.Variable ? null : new Condition.Not(new Condition.IsNull(element));
        return new Statement.Select(List.of(selection.apply(element)), joins, present, List.of());
    }
}
