package io.athanor.tck.values;

import static org.assertj.core.api.Assertions.assertThat;

import io.athanor.Session;
import io.athanor.SessionFactory;
import io.athanor.tck.support.Login;
import io.athanor.tck.support.TestDatabase;
import jakarta.persistence.Entity;
import jakarta.persistence.GeneratedValue;
import jakarta.persistence.GenerationType;
import jakarta.persistence.Id;
import jakarta.persistence.ManyToOne;
import jakarta.persistence.PersistenceConfiguration;
import jakarta.persistence.SchemaValidationException;
import jakarta.persistence.ValidationMode;
import java.util.List;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

/** H2 as it is set up to stand in for another database, which changes what it does to names. */
class H2SettingsTest {

    @Entity(name = "Order")
    static class Order {
        @Id
        @GeneratedValue(strategy = GenerationType.IDENTITY)
        Long key;

        int year = 2024;

        @ManyToOne
        Buyer placedBy = new Buyer();
    }

    @Entity(name = "Buyer")
    static class Buyer {
        @Id
        @GeneratedValue
        Long id;
    }

    @ParameterizedTest
    @ValueSource(
            strings = {
                "MODE=PostgreSQL;DATABASE_TO_LOWER=TRUE;DEFAULT_NULL_ORDERING=HIGH",
                "MODE=MariaDB;DATABASE_TO_LOWER=TRUE;CASE_INSENSITIVE_IDENTIFIERS=TRUE",
                "DATABASE_TO_UPPER=FALSE"
            })
    void namesAreFoundInTheCatalog(String settings) throws SchemaValidationException {
        try (SessionFactory factory = SessionFactory.of(new PersistenceConfiguration("folding")
                .provider(TestDatabase.PROVIDER)
                .validationMode(ValidationMode.NONE)
                .managedClass(Order.class)
                .managedClass(Buyer.class)
                .properties(new Login("jdbc:h2:mem:folding;" + settings, "sa", "").settings())
                .property(PersistenceConfiguration.SCHEMAGEN_DATABASE_ACTION, "create")
                .createEntityManagerFactory())) {
            Order order = new Order();
            factory.runInTransaction(session -> List.of(order.placedBy, order).forEach(session::persist));

            factory.runInTransaction(session -> Session.of(session).upsert(order.placedBy));
            int year = factory.callInTransaction(session -> session.find(Order.class, order.key).year);
            assertThat(year).isEqualTo(2024);
            factory.getSchemaManager().validate();
            assertThat(factory.inspector().diff().differences()).isEmpty();
        }
    }
}
