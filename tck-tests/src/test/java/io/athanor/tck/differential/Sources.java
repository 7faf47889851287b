package io.athanor.tck.differential;

import io.athanor.tck.support.Dice;
import jakarta.persistence.criteria.From;
import jakarta.persistence.criteria.Join;
import jakarta.persistence.criteria.JoinType;
import jakarta.persistence.criteria.Root;
import jakarta.persistence.criteria.Subquery;
import java.util.ArrayList;
import java.util.List;
import java.util.stream.Stream;

/** A random from clause. */
@SuppressWarnings({"unchecked", "rawtypes"}) // The generator keeps the types right, which Java's cannot follow.
final class Sources {
    /**
     * @param parent what it is joined to; null for a root
     * @param on null for no condition
     */
    private record Source(Scope.Variable variable, Scope.Variable parent, JoinType type, Formula on) {}

    private final Drawing drawing;
    private final Dice dice;
    private final List<Source> sources = new ArrayList<>();
    private final List<Scope.Variable> variables = new ArrayList<>();

    Sources(Scope outer) {
        this.drawing = outer.drawing();
        this.dice = outer.dice();
        outer.variables()
                .forEach(each -> variables.add(new Scope.Variable(each.name(), each.type(), each.joined(), false)));
        if (variables.isEmpty() || outer.entities().isEmpty() || dice.oneIn(2)) {
            declare(dice.pick(World.ROOTS), null, null, JoinType.INNER);
        } else {
            Scope.Variable parent = dice.pick(
                    variables.stream().filter(Scope.Variable::isEntity).toList());
            Property link = link(parent);
            declare(link.target(), link, parent, JoinType.INNER);
        }
        for (int joins = dice.below(outer.variables().isEmpty() ? 3 : 2); joins > 0; joins--) {
            join();
        }
    }

    List<Scope.Variable> variables() {
        return variables;
    }

    private Property link(Scope.Variable owner) {
        return dice.pick(Property.within(owner.type()).stream()
                .filter(each -> each.isReference() || each.isPlural())
                .toList());
    }

    private void join() {
        List<Scope.Variable> owners =
                variables.stream().filter(each -> each.own() && each.isEntity()).toList();
        if (owners.isEmpty()) {
            return;
        }
        Scope.Variable parent = dice.pick(owners);
        Property link = dice.oneIn(5) ? null : link(parent);
        // In a subquery a right join would also bring the rows that belong to no row of the enclosing query.
        boolean right = variables.stream().allMatch(Scope.Variable::own)
                && (link == null || link.isReference())
                && dice.oneIn(5);
        declare(
                link == null ? dice.pick(World.ROOTS) : link.target(),
                link,
                parent,
                right ? JoinType.RIGHT : dice.oneIn(2) ? JoinType.LEFT : JoinType.INNER);
        if (link == null || dice.oneIn(4)) {
            Source last = sources.remove(sources.size() - 1);
            // Derby and MariaDB lose track of an enclosing query's columns there.
            List<Scope.Variable> seen =
                    variables.stream().filter(Scope.Variable::own).toList();
            Formula on = new Conditions(new Scope(drawing, seen, null, null, 0)).any(1);
            sources.add(new Source(last.variable(), parent, last.type(), on));
        }
    }

    private void declare(Class<?> type, Property link, Scope.Variable parent, JoinType joinType) {
        Scope.Variable variable = new Scope.Variable(drawing.nextVariable(), type, link, true);
        variables.add(variable);
        sources.add(new Source(variable, parent, joinType, null));
    }

    String jpql() {
        StringBuilder text = new StringBuilder();
        for (Source source : sources) {
            Scope.Variable variable = source.variable();
            text.append(text.isEmpty() ? " from " : " " + source.type() + " join ")
                    .append(
                            variable.joined() == null
                                    ? variable.type().getSimpleName()
                                    : source.parent().name() + "."
                                            + variable.joined().name())
                    .append(" " + variable.name())
                    .append(source.on() == null ? "" : " on " + source.on().jpql());
        }
        return text.toString();
    }

    void build(Twin twin) {
        for (Source source : sources) {
            Scope.Variable variable = source.variable();
            if (source.parent() == null) {
                twin.variables().put(variable.name(), twin.query().from(variable.type()));
                continue;
            }
            From<?, ?> parent = twin.variables().get(source.parent().name());
            if (!source.parent().own()) {
                Subquery<?> subquery = (Subquery<?>) twin.query();
                parent = parent instanceof Root root ? subquery.correlate(root) : subquery.correlate((Join) parent);
            }
            Join<?, ?> join = variable.joined() == null
                    ? parent.join(variable.type(), source.type())
                    : parent.join(variable.joined().name(), source.type());
            twin.variables().put(variable.name(), join);
            if (source.on() != null) {
                join.on(source.on().in(twin));
            }
        }
    }

    Stream<Row> rows(Row outer) {
        Stream<Row> rows = Stream.of(outer);
        for (Source source : sources) {
            rows = rows.flatMap(row -> extend(row, source));
            rows = source.type() == JoinType.RIGHT ? withUnmatched(rows.toList(), source.variable(), outer) : rows;
        }
        return rows;
    }

    private Stream<Row> withUnmatched(List<Row> matched, Scope.Variable variable, Row outer) {
        return Stream.concat(
                matched.stream(),
                drawing.world.all(variable.type()).stream()
                        .filter(thing -> matched.stream().noneMatch(row -> thing.equals(row.get(variable.name()))))
                        .map(thing -> outer.with(variable.name(), thing)));
    }

    private Stream<Row> extend(Row row, Source source) {
        Scope.Variable variable = source.variable();
        Stream<Row> candidates = variable.joined() == null
                ? drawing.world.all(variable.type()).stream().map(thing -> row.with(variable.name(), thing))
                : variable.joined().entries(row.get(source.parent().name())).stream()
                        .map(entry -> row.with(variable.name(), entry.getValue())
                                .with(variable.name() + "#", entry.getKey()));
        List<Row> matches = candidates
                .filter(each -> source.on() == null || source.on().holds(each))
                .toList();
        return matches.isEmpty() && source.type() == JoinType.LEFT ? Stream.of(row) : matches.stream();
    }
}
