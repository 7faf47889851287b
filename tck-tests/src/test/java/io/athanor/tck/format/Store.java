package io.athanor.tck.format;

import static org.assertj.core.api.Assertions.assertThat;

import io.athanor.SessionFactory;
import io.athanor.tck.support.Portraits;
import io.athanor.tck.support.TestDatabase;
import io.athanor.tck.support.Unit;
import jakarta.persistence.PersistenceConfiguration;
import java.util.ArrayList;
import java.util.List;
import java.util.stream.Stream;

/** A factory over the mappings of a format. */
final class Store {
    private final Format format;
    private final Unit unit;
    private final List<Class<?>> entities;

    Store(Format format, Unit unit) {
        this.format = format;
        this.unit = unit;
        this.entities = new ArrayList<>(format.entities());
        entities.addAll(format.define(factory()));
    }

    static Store open(Format format, TestDatabase database, String schemaAction) {
        return new Store(
                format,
                database.start(database.configuration(format.entities().toArray(Class<?>[]::new))
                        .property(PersistenceConfiguration.SCHEMAGEN_DATABASE_ACTION, schemaAction)));
    }

    SessionFactory factory() {
        return SessionFactory.of(unit.factory());
    }

    /** Every attribute of every entity, a line for each. */
    List<String> contents() {
        return unit.fromTransaction(session -> Portraits.ofAll(session, entities.toArray(Class<?>[]::new)));
    }

    /** Stores a sample, and requires that it reads back as it was, beside all that was there before. */
    void write(int turn) {
        List<String> before = contents();
        List<String> written = unit.fromTransaction(session -> {
            List<Object> sample = format.sample(factory(), turn);
            sample.forEach(session::persist);
            session.flush();
            return new Portraits(factory().getPersistenceUnitUtil()).of(sample.stream());
        });
        assertThat(written)
                .isNotEmpty()
                .filteredOn(before::contains)
                .as("an id that was taken")
                .isEmpty();
        List<String> after = contents();
        assertThat(Stream.concat(before.stream(), written.stream()).filter(line -> !after.contains(line)))
                .as(
                        "what does not read back among %s",
                        after.stream()
                                .filter(line -> !before.contains(line) && !written.contains(line))
                                .toList())
                .isEmpty();
    }
}
