package io.athanor.tck.format;

import static org.assertj.core.api.Assertions.assertThat;

import io.athanor.tck.support.DatabaseTest;
import io.athanor.tck.support.Enhanced;
import io.athanor.tck.support.Portraits;
import io.athanor.tck.support.Project;
import io.athanor.tck.support.TestDatabase;
import io.athanor.tck.support.Unit;
import io.athanor.tck.support.Vendor;
import jakarta.persistence.GeneratedValue;
import jakarta.persistence.GenerationType;
import jakarta.persistence.PersistenceConfiguration;
import java.io.IOException;
import java.lang.annotation.Annotation;
import java.lang.reflect.AnnotatedElement;
import java.nio.file.Files;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;

/** Loads each frozen dump with plain JDBC, and carries on from it as an application would after an upgrade. */
class StoredFormatTest {
    @DatabaseTest
    void everyFormatOpensWholeAndTakesMore(TestDatabase database) throws IOException {
        for (Format format : Format.ALL) {
            try (TestDatabase restored = restore(format, database.vendor())) {
                Store store = Store.open(format, restored, "validate");

                assertThat(store.factory().inspector().diff().script())
                        .as("a migration")
                        .isEmpty();
                assertThat(store.contents()).containsExactlyElementsOf(frozen(format, database.vendor(), ".txt"));
                storesTheSameAgain(format, store, restored);
                store.write(Freeze.TURNS);
                Store.open(format, restored, "create").write(Freeze.TURNS + 1);
            }
        }
    }

    /** Or a query's parameter would no longer find the old rows. */
    private static void storesTheSameAgain(Format format, Store store, TestDatabase database) {
        String table = store.factory()
                .inspector()
                .mapping(format.everyType().getClass())
                .tables()
                .get(0);
        List<String> before = Dump.of(database).inserts(table);
        Object id = store.factory().getPersistenceUnitUtil().getIdentifier(format.everyType());

        store.factory()
                .runInTransaction(session ->
                        session.remove(session.find(format.everyType().getClass(), id)));
        store.factory().runInTransaction(session -> session.persist(format.everyType()));

        assertThat(Dump.of(database).inserts(table)).isNotEmpty().isEqualTo(before);
    }

    @Enhanced
    @DatabaseTest
    void enhancedClassesReadTheSameTables(TestDatabase database) throws IOException {
        for (Format format : Format.ALL) {
            try (TestDatabase restored = restore(format, database.vendor())) {
                Class<?>[] entities = format.enhancedEntities().toArray(Class<?>[]::new);
                Unit unit =
                        restored.unit(Map.of(PersistenceConfiguration.SCHEMAGEN_DATABASE_ACTION, "validate"), entities);

                // Reflection does not load a deferred column, but this does.
                List<String> read = unit.fromTransaction(session -> {
                    for (Class<?> entity : entities) {
                        session.createQuery("from " + entity.getSimpleName(), entity)
                                .getResultList()
                                .forEach(row -> unit.factory()
                                        .getMetamodel()
                                        .entity(entity)
                                        .getAttributes()
                                        .forEach(attribute -> unit.factory()
                                                .getPersistenceUnitUtil()
                                                .load(row, attribute.getName())));
                    }
                    return Portraits.ofAll(session, entities);
                });

                assertThat(read).isNotEmpty().isSubsetOf(frozen(format, database.vendor(), ".txt"));
            }
        }
    }

    @Test
    void everyAnnotationAndIdGeneratorIsInAFormat() throws IOException {
        List<Annotation> used = Format.ALL.stream()
                .flatMap(format -> Stream.concat(format.entities().stream(), format.enhancedEntities().stream()))
                .flatMap(type -> Stream.<AnnotatedElement[]>of(
                        new Class<?>[] {type}, type.getDeclaredFields(), type.getDeclaredMethods()))
                .flatMap(Arrays::stream)
                .flatMap(element -> Arrays.stream(element.getAnnotations()))
                .toList();
        List<String> offered = Project.files("provider/src/main/java/io/athanor/annotations", ".java").stream()
                .map(file -> "io.athanor.annotations."
                        + file.getFileName().toString().replace(".java", ""))
                .filter(name -> !name.endsWith("package-info"))
                .toList();

        assertThat(used)
                .map(annotation -> annotation.annotationType().getName())
                .containsAll(offered);
        assertThat(used)
                .filteredOn(GeneratedValue.class::isInstance)
                .map(generated -> ((GeneratedValue) generated).strategy())
                .contains(GenerationType.values());
    }

    private static TestDatabase restore(Format format, Vendor vendor) throws IOException {
        TestDatabase database = new TestDatabase(vendor);
        try {
            database.execute(frozen(format, vendor, ".sql").stream()
                    .map(line -> line.replaceFirst(";$", ""))
                    .toArray(String[]::new));
            return database;
        } catch (IOException | RuntimeException e) {
            database.close();
            throw e;
        }
    }

    private static List<String> frozen(Format format, Vendor vendor, String ending) throws IOException {
        return Files.readAllLines(Freeze.file(format, vendor, ending));
    }
}
