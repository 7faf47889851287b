package io.athanor.tck.jta;

import io.athanor.tck.support.Login;
import io.athanor.tck.support.TestDatabase;
import jakarta.persistence.Entity;
import jakarta.persistence.EntityManager;
import jakarta.persistence.EntityManagerFactory;
import jakarta.persistence.Id;
import jakarta.persistence.PersistenceConfiguration;
import jakarta.persistence.PersistenceUnitTransactionType;
import jakarta.persistence.Table;
import jakarta.persistence.ValidationMode;
import java.util.List;

@Entity
@Table(name = "ledger_entry")
public class Entry {
    @Id
    int id;

    String note;

    Entry() {}

    Entry(int id) {
        this.id = id;
    }

    /** A JTA unit on plain JDBC settings. */
    static PersistenceConfiguration unit(Login login, Object log) {
        return new PersistenceConfiguration("ledger")
                .provider(TestDatabase.PROVIDER)
                .transactionType(PersistenceUnitTransactionType.JTA)
                .validationMode(ValidationMode.NONE)
                .managedClass(Entry.class)
                .properties(login.settings())
                .property("athanor.transaction-log", log)
                .property(PersistenceConfiguration.SCHEMAGEN_DATABASE_ACTION, "create");
    }

    static List<Integer> ids(EntityManagerFactory factory) {
        try (EntityManager session = factory.createEntityManager()) {
            return session.createQuery("select e.id from Entry e order by e.id", Integer.class)
                    .getResultList();
        }
    }
}
