package io.athanor.internal.query.resolve;

import io.athanor.internal.model.EntityType;
import io.athanor.internal.query.syntax.QueryFault;
import io.athanor.internal.query.syntax.Term;
import io.athanor.internal.query.tree.Expression;
import io.athanor.internal.query.tree.Path;
import io.athanor.internal.query.tree.QueryType;
import io.athanor.internal.text.Nearest;
import java.util.ArrayList;
import java.util.List;
import org.jspecify.annotations.Nullable;

/** Finds what a name stands for: a variable, a select item, an attribute, an entity or a constant. */
final class Names {
    private final Resolution resolution;

    Names(Resolution resolution) {
        this.resolution = resolution;
    }

    /** @param beside the type of what the name is compared with */
    Expression name(Term.Name name, @Nullable QueryType beside) {
        Scope scope = resolution.scope();
        String text = name.text();
        EntityType entity = resolution.model().entity(text);
        if (entity != null && beside instanceof QueryType.EntityClass) {
            return new Expression.ClassLiteral(entity);
        }
        Path variable = scope.variable(text);
        if (variable != null) {
            return variable;
        }
        Expression found = resultOrAttribute(name);
        if (found != null) {
            return found;
        }
        if (entity != null) {
            return new Expression.ClassLiteral(entity);
        }
        if (beside != null && beside.javaType().isEnum()) {
            return new Expression.Literal(JavaNames.constant(beside.javaType(), text, name.at()), beside);
        }
        throw unknown(name, beside);
    }

    /**
     * An alias hides an attribute, but not where single rows are meant: in {@code sum(total) as total ... having
     * sum(total) > 0} the last {@code total} is the attribute.
     */
    private @Nullable Expression resultOrAttribute(Term.Name name) {
        Expression result = resolution.scope().result(name.text());
        boolean hides =
                result instanceof Path || (result != null && resolution.scope().allowsAggregates());
        Path attribute = hides ? null : unqualified(name);
        return attribute != null || result == null ? attribute : resolution.repeat(result, name.at());
    }

    /** An attribute of {@code this}, or else of the one variable that has it. */
    private @Nullable Path unqualified(Term.Name name) {
        Path implied = resolution.scope().variable(Scope.THIS);
        Path found = implied == null ? null : resolution.paths().attribute(implied, name.text());
        for (Scope scope = resolution.scope(); found == null && scope != null; scope = scope.parent()) {
            for (Path variable : scope.ownVariables().values()) {
                Path path = resolution.paths().attribute(variable, name.text());
                if (path != null && found != null) {
                    throw new QueryFault(
                            name, "Several variables have an attribute '" + name.text() + "'. Put one before it.");
                }
                found = path != null ? path : found;
            }
        }
        return found;
    }

    private QueryFault unknown(Term.Name name, @Nullable QueryType beside) {
        List<String> names = new ArrayList<>(resolution.scope().resultNames());
        for (Scope scope = resolution.scope(); scope != null; scope = scope.parent()) {
            scope.ownVariables().forEach((variable, path) -> {
                names.add(variable);
                names.addAll(Paths.attributeNames(path.type()));
            });
        }
        if (beside instanceof QueryType.EntityClass) {
            names.addAll(JavaNames.entityNames(resolution.model()));
        }
        return new QueryFault(
                name,
                name.text().startsWith("#")
                        ? "A root or a join of another query is used in this one. Use only those made by its own"
                                + " from() and join(), or by those of a query that encloses it."
                        : "'" + name.text() + "' is not a variable or an attribute here."
                                + Nearest.suggestion(name.text(), names));
    }

    /** A constant such as {@code Status.OPEN}, whose enum needs no package beside a value of its type. */
    @Nullable
    Expression enumConstant(Term.Member member, @Nullable QueryType beside) {
        if (beside == null
                || !beside.javaType().isEnum()
                || !(member.owner() instanceof Term.Name owner)
                || !owner.text().equals(beside.javaType().getSimpleName())) {
            return null;
        }
        Object constant = JavaNames.enumConstant(beside.javaType(), member.name());
        return constant == null ? null : new Expression.Literal(constant, beside);
    }

    /** The entity or the constant that a dotted name stands for, if it does not start with a variable. */
    @Nullable
    Expression javaName(Term.Member member) {
        String owner = JavaNames.spelledBy(member.owner());
        if (owner == null || member.at() == Term.NOWHERE) {
            return null;
        }
        int dot = owner.indexOf('.');
        if (resolution.scope().variable(dot < 0 ? owner : owner.substring(0, dot)) != null) {
            return null;
        }
        EntityType entity = JavaNames.entity(owner + "." + member.name(), resolution.model());
        if (entity != null) {
            return new Expression.ClassLiteral(entity);
        }
        boolean likeClass = Character.isUpperCase(owner.charAt(owner.lastIndexOf('.') + 1));
        Class<?> type = likeClass ? JavaNames.type(owner, resolution.model()) : null;
        if (type == null) {
            return null;
        }
        return resolution.expressions().literal(JavaNames.constant(type, member.name(), member.at()), member.at());
    }
}
