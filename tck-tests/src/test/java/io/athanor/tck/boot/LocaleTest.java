package io.athanor.tck.boot;

import static org.assertj.core.api.Assertions.assertThat;

import io.athanor.tck.support.DatabaseTest;
import io.athanor.tck.support.TestDatabase;
import jakarta.persistence.*;
import jakarta.persistence.Column;
import jakarta.persistence.Entity;
import jakarta.persistence.EntityManagerFactory;
import jakarta.persistence.GeneratedValue;
import jakarta.persistence.Id;
import jakarta.persistence.Persistence;
import jakarta.persistence.PersistenceConfiguration;
import jakarta.persistence.SchemaValidationException;
import java.io.IOException;
import java.math.BigDecimal;
import java.net.URL;
import java.nio.file.Path;
import java.time.LocalDate;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.api.parallel.Isolated;

/** Turkish has other cases of the letter I, and this Thai other digits and another calendar. */
@Isolated
class LocaleTest {
    @Entity(name = "Invoice")
    static class Invoice {
        @Id
        @GeneratedValue
        long id;

        String title;

        @Column(precision = 10, scale = 2)
        BigDecimal price;

        LocalDate issued;
    }

    @TempDir
    Path folder;

    @DatabaseTest
    void aUnitStartsAndWorksInAnyLocale(TestDatabase db) throws IOException {
        URL root = Application.withUnit("""
                        <shared-cache-mode>enable_selective</shared-cache-mode>
                        <properties><property name="jakarta.persistence.sql-load-script-source" value="load.sql"/></properties>""")
                .with(Invoice.class)
                .with("load.sql", """
                        INSERT INTO Invoice (ID, TITLE) VALUES (-1, 'I')
                        INSERT INTO Invoice (ID, TITLE, PRICE, ISSUED) VALUES (-2, 'i', 1.5, '2024-01-02')""")
                .inFolder(folder);
        Map<String, Object> settings = Application.settings(db);
        settings.put(PersistenceConfiguration.SCHEMAGEN_DATABASE_ACTION, "DROP-AND-CREATE");
        Locale before = Locale.getDefault();
        try {
            for (String locale : List.of("tr-TR", "th-TH-u-ca-buddhist-nu-thai")) {
                Locale.setDefault(Locale.forLanguageTag(locale));
                assertThat(Application.onClassPath(root, () -> titles(settings)))
                        .containsExactly("i");
            }
        } finally {
            Locale.setDefault(before);
        }
    }

    private static List<String> titles(Map<String, Object> settings) {
        try (EntityManagerFactory factory = Persistence.createEntityManagerFactory("app", settings)) {
            factory.getSchemaManager().validate();
            factory.runInTransaction(session -> session.persist(new Invoice()));
            return factory.callInTransaction(
                    session -> session.createQuery("""
                            SELECT DISTINCT TRIM(I.title) FROM Invoice i
                            WHERE i.price IN (1.5) AND i.title like 'i' and i.title is not null AND i.issued = {d '2024-01-02'}""", String.class).getResultList());
        } catch (SchemaValidationException e) {
            throw new AssertionError(e);
        }
    }
}
