package io.athanor.tck.randomwork;

import static org.assertj.core.api.Assertions.assertThat;

import io.athanor.tck.randomwork.League.Club;
import io.athanor.tck.randomwork.League.Thing;
import io.athanor.tck.randomwork.Model.Name;
import io.athanor.tck.support.Unit;
import jakarta.persistence.EntityManager;
import java.sql.ResultSet;
import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import java.util.Set;
import java.util.TreeSet;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/** Compares the database with the model, through a factory that has no cache and writes nothing. */
final class Audit {
    private final Unit unit;
    private final List<String> tables;

    Audit(Unit unit) {
        this.unit = unit;
        this.tables = unit.database().onConnection(connection -> {
            List<String> names = new ArrayList<>();
            String quote = connection.getMetaData().getIdentifierQuoteString();
            try (ResultSet found = connection
                    .getMetaData()
                    .getTables(connection.getCatalog(), connection.getSchema(), "%", new String[] {"TABLE"})) {
                while (found.next()) {
                    names.add(quote + found.getString("TABLE_NAME") + quote);
                }
            }
            return names;
        });
        // Interned values stay for good.
        tables.removeIf(table -> table.toLowerCase(Locale.ROOT).contains("colour"));
        assertThat(tables).hasSizeGreaterThan(20);
    }

    void check(Model model) {
        Set<String> expected = new TreeSet<>();
        for (Name name : model.all(Thing.class)) {
            Aspects.of(name.type())
                    .forEach(aspect -> expected.add(name + "." + aspect + " = " + aspect.expected(model, name)));
        }
        Set<String> stored = new TreeSet<>();
        try (EntityManager session = unit.factory().createEntityManager()) {
            List<? extends Thing> things = Stream.concat(League.ROOTS.stream(), League.PARTS.stream())
                    .flatMap(type -> session.createQuery("from " + type.getSimpleName(), type).getResultList().stream())
                    .toList();
            for (Thing thing : things) {
                Aspects.of(thing.getClass())
                        .forEach(aspect -> stored.add(thing.label() + "." + aspect + " = " + aspect.readFrom(thing)));
                if (thing instanceof Club club) {
                    checkDerived(club);
                }
            }
        }
        List<String> unexpected =
                stored.stream().filter(line -> !expected.contains(line)).toList();
        List<String> missing =
                expected.stream().filter(line -> !stored.contains(line)).toList();
        assertThat(unexpected)
                .as("what the database has, against what only the model has")
                .isEqualTo(missing);
    }

    /** What the provider works out for itself. */
    private static void checkDerived(Club club) {
        assertThat(club.rivalId).isEqualTo(club.rival == null ? null : club.rival.id);
        assertThat(club.agenda.stream().map(task -> task.place))
                .as("places")
                .isEqualTo(IntStream.range(0, club.agenda.size()).boxed().toList());
        club.memos.forEach((key, memo) -> assertThat(memo.heading).isEqualTo(key));
        club.shelves.forEach((key, shelf) -> assertThat(shelf).allMatch(gear -> gear.shelf == key));
    }

    /** No row may be left behind, where no entity would show it. */
    void checkEmpty() {
        assertThat(tables.stream()
                        .filter(table -> !unit.rows("select 1 from " + table).isEmpty()))
                .as("tables with rows")
                .isEmpty();
    }
}
