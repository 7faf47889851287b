package io.athanor.tck.differential;

import io.athanor.tck.support.Dice;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.function.Function;

/**
 * What an expression may be made of in one place of a query.
 *
 * @param variables those of this query and of the ones around it
 * @param required takes the to-ones that a path goes on from, which drops the rows without one; null if none may
 * @param summaries the only values there are once rows are grouped; null before that
 * @param nesting how many more levels of subqueries there may be
 */
record Scope(
        Drawing drawing,
        List<Variable> variables,
        List<Formula> required,
        Function<Kind, Formula> summaries,
        int nesting) {
    /**
     * @param joined the attribute that it ranges over; null for a root
     * @param own false in a subquery of the one that declares it
     */
    record Variable(String name, Class<?> type, Property joined, boolean own) {
        Formula formula() {
            return Formula.variable(name);
        }

        boolean isEntity() {
            return Kind.of(type) == null;
        }
    }

    Dice dice() {
        return drawing.dice;
    }

    List<Variable> entities() {
        return variables.stream().filter(Variable::isEntity).toList();
    }

    /** For a group's key or an aggregate's argument, which have no subqueries and no outer variables. */
    Scope plain() {
        return new Scope(drawing, variables.stream().filter(Variable::own).toList(), required, null, 0);
    }

    Variable entity() {
        return dice().pick(entities());
    }

    /** A stored value, or a summary; null if there is none of that kind. */
    Formula column(Kind kind) {
        if (summaries != null) {
            return summaries.apply(kind);
        }
        Variable variable = dice().pick(variables);
        List<Formula> columns = new ArrayList<>();
        if (variable.type() == kind.type) {
            columns.add(variable.formula());
        }
        addIndex(variable, kind, columns);
        addAttributes(variable.formula(), variable.type(), kind, columns);
        List<Property> references = Property.within(variable.type()).stream()
                .filter(Property::isReference)
                .toList();
        if (required != null && variable.own() && !references.isEmpty() && dice().oneIn(6)) {
            Property reference = dice().pick(references);
            Formula target = variable.formula().get(reference);
            List<Formula> further = new ArrayList<>();
            addAttributes(target, reference.target(), kind, further);
            further.removeIf(column -> column.jpql().endsWith(".id"));
            if (!further.isEmpty()) {
                Formula column = dice().pick(further);
                // An attribute of a subclass is null for other classes, and so also where there is no target.
                String attribute = column.jpql().split("\\.", -1)[2];
                if (Property.of(reference.target()).stream()
                        .anyMatch(each -> each.name().equals(attribute))) {
                    required.add(target);
                }
                return column;
            }
        }
        return columns.isEmpty() ? null : dice().pick(columns);
    }

    private static void addIndex(Variable variable, Kind kind, List<Formula> columns) {
        Class<?> collection =
                variable.joined() == null ? null : variable.joined().field().getType();
        String name = variable.name();
        if (collection == List.class && kind == Kind.INTEGER) {
            columns.add(new Formula(
                    "index(" + name + ")",
                    twin -> ((jakarta.persistence.criteria.ListJoin<?, ?>)
                                    twin.variables().get(name))
                            .index(),
                    row -> row.get(name + "#")));
        } else if (collection == Map.class && kind == Kind.TEXT) {
            columns.add(new Formula(
                    "key(" + name + ")",
                    twin -> ((jakarta.persistence.criteria.MapJoin<?, ?, ?>)
                                    twin.variables().get(name))
                            .key(),
                    row -> row.get(name + "#")));
        }
    }

    private static void addAttributes(Formula owner, Class<?> type, Kind kind, List<Formula> columns) {
        for (Property property : type.isRecord() ? Property.of(type) : Property.within(type)) {
            if (property.kind() == kind) {
                columns.add(owner.get(property));
            } else if (property.target().isRecord()) {
                addAttributes(owner.get(property), property.target(), kind, columns);
            }
        }
    }
}
