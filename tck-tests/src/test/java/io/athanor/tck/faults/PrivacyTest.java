package io.athanor.tck.faults;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.catchThrowable;

import io.athanor.Session;
import io.athanor.SessionFactory;
import io.athanor.annotations.Json;
import io.athanor.annotations.KeyedBy;
import io.athanor.annotations.NaturalKey;
import io.athanor.collections.KeyedMap;
import io.athanor.tck.support.DatabaseTest;
import io.athanor.tck.support.TestDatabase;
import io.athanor.tck.support.Unit;
import jakarta.persistence.CascadeType;
import jakarta.persistence.CheckConstraint;
import jakarta.persistence.Column;
import jakarta.persistence.Entity;
import jakarta.persistence.EntityManager;
import jakarta.persistence.FetchType;
import jakarta.persistence.GeneratedValue;
import jakarta.persistence.Id;
import jakarta.persistence.JoinColumn;
import jakarta.persistence.LockModeType;
import jakarta.persistence.ManyToOne;
import jakarta.persistence.OneToMany;
import jakarta.persistence.PersistenceConfiguration;
import jakarta.persistence.PersistenceException;
import jakarta.persistence.Table;
import jakarta.persistence.Timeout;
import jakarta.persistence.ValidationMode;
import jakarta.persistence.Version;
import jakarta.persistence.criteria.CriteriaBuilder;
import jakarta.persistence.criteria.CriteriaQuery;
import java.io.PrintWriter;
import java.io.StringWriter;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.function.Consumer;
import java.util.logging.Handler;
import java.util.logging.Level;
import java.util.logging.LogRecord;
import java.util.logging.Logger;
import org.junit.jupiter.api.AfterEach;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

/** Every value and every password here has {@link #SECRET} in it, which no trace and no line of the log may show. */
class PrivacyTest {
    private static final String SECRET = "hush";

    private final Logger logger = Logger.getLogger("io.athanor");
    private final StringBuilder log = new StringBuilder();
    private final Handler handler = new Handler() {
        @Override
        public void publish(LogRecord line) {
            log.append(line.getMessage())
                    .append(line.getThrown() == null ? "" : traceOf(line.getThrown()))
                    .append('\n');
        }

        @Override
        public void flush() {}

        @Override
        public void close() {}
    };

    @Entity
    @Table(check = @CheckConstraint(name = "age_not_negative", constraint = "age >= 0"))
    static class Patient {
        @Id
        String id;

        @Version
        int version;

        @NaturalKey
        @Column(length = 20)
        String email;

        @Column(nullable = false)
        String name = "hush-name";

        int age;

        @Json
        Map<String, Integer> readings;

        @ManyToOne(fetch = FetchType.LAZY)
        Patient kin;

        @OneToMany(cascade = CascadeType.ALL)
        @JoinColumn
        @KeyedBy("drug")
        KeyedMap<String, Dose> doses = KeyedMap.of(dose -> dose.drug);

        static Patient of(String id, String email) {
            Patient patient = new Patient();
            patient.id = id;
            patient.email = email;
            return patient;
        }

        String name() {
            return name;
        }
    }

    @Entity
    static class Dose {
        @Id
        @GeneratedValue
        Long id;

        String drug;

        static Dose of(String drug) {
            Dose dose = new Dose();
            dose.drug = drug;
            return dose;
        }
    }

    /** The patient as an earlier version of the application had it. */
    @Entity
    @Table(name = "Patient")
    static class Former {
        @Id
        String id;

        @Json
        Map<String, String> readings;
    }

    @BeforeEach
    void listen() {
        logger.setLevel(Level.ALL);
        logger.addHandler(handler);
    }

    @AfterEach
    void stopListening() {
        logger.removeHandler(handler);
        logger.setLevel(null);
    }

    private static String traceOf(Throwable failure) {
        StringWriter trace = new StringWriter();
        failure.printStackTrace(new PrintWriter(trace));
        return trace.toString();
    }

    private static Patient first(EntityManager session) {
        return session.find(Patient.class, "hush-1");
    }

    private static Map<String, Consumer<Session>> failures() {
        Map<String, Consumer<Session>> all = new LinkedHashMap<>();
        all.put("a duplicate id", session -> session.persist(Patient.of("hush-1", "hush@new")));
        all.put(
                "a duplicate in a batch",
                session -> List.of(Patient.of("hush-3", "hush@new"), Patient.of("hush-4", "hush@one"))
                        .forEach(session::persist));
        all.put("a duplicate in the session", session -> session.persist(Patient.of(first(session).id, "hush@new")));
        all.put("too long", session -> first(session).email = "hush@far-too-long-for-its-column");
        all.put("a null", session -> first(session).name = null);
        all.put("a check", session -> first(session).age = -1);
        all.put("a foreign key", session -> first(session).kin = session.getReference(Patient.class, "hush-absent"));
        all.put("a changed id", session -> first(session).id = "hush-changed");
        all.put(
                "a missing row",
                session -> session.getReference(Patient.class, "hush-absent").name());
        all.put(
                "a missing natural key",
                session -> session.referenceByKey(Patient.class, "hush@absent").name());
        all.put("a stale update", session -> {
            Patient patient = first(session);
            session.createQuery("update Patient p set p.version = p.version + 1")
                    .executeUpdate();
            patient.age++;
        });
        all.put("a stale merge", session -> {
            Patient patient = Patient.of("hush-1", "hush@one");
            patient.version = 9;
            session.merge(patient);
        });
        all.put("a wrong key", session -> first(session).doses.put("hush-other", Dose.of("hush-drug")));
        all.put("a collision of keys", session -> first(session).doses.get("hush-a").drug = "hush-b");
        all.put("two rows with one key", session -> {
            session.createQuery("update Dose set drug = ?1")
                    .setParameter(1, "hush-same")
                    .executeUpdate();
            first(session).doses.clear();
        });
        all.put(
                "a parameter of the wrong type",
                session -> session.createQuery("from Patient where age = ?1")
                        .setParameter(1, "hush")
                        .getResultList());
        all.put("an id of the wrong type", session -> session.find(Dose.class, "hush"));
        all.put(
                "a bad conversion",
                session -> session.createNativeQuery("update Patient set age = ?1")
                        .setParameter(1, "hush-text")
                        .executeUpdate());
        all.put(
                "a bad cast",
                session -> session.createQuery("update Patient set age = cast(name as Integer)")
                        .executeUpdate());
        all.put(
                "a result of the wrong type",
                session -> session.createNativeQuery("select name from Patient", Integer.class)
                        .getResultList());
        all.put(
                "bad SQL",
                session -> session.createNativeQuery("select from where name = ?1")
                        .setParameter(1, "hush-" + "long ".repeat(40))
                        .getResultList());
        all.put("several results", session -> {
            CriteriaBuilder builder = session.getCriteriaBuilder();
            CriteriaQuery<Patient> query = builder.createQuery(Patient.class);
            session.createQuery(query.where(
                            builder.notEqual(query.from(Patient.class).get("name"), "hush-criteria")))
                    .getSingleResult();
        });
        return all;
    }

    private static Unit filled(TestDatabase database, Map<String, ?> settings) {
        Unit unit = database.unit(settings, Patient.class, Dose.class);
        Patient patient = Patient.of("hush-1", "hush@one");
        patient.doses.add(Dose.of("hush-a"));
        patient.doses.add(Dose.of("hush-b"));
        unit.persist(patient, Patient.of("hush-2", "hush@two"));
        return unit;
    }

    private static String traceOf(Unit unit, String name) {
        Throwable failure = catchThrowable(
                () -> unit.inTransaction(session -> failures().get(name).accept(Session.of(session))));
        assertThat(failure).as(name).isNotNull();
        return traceOf(failure);
    }

    @DatabaseTest
    void noErrorAndNoLineOfTheLogHasAValue(TestDatabase database) {
        Unit unit = filled(database, Map.of());

        assertThat(failures().keySet().stream()
                        .flatMap(name -> traceOf(unit, name)
                                .lines()
                                .filter(line -> line.contains(SECRET))
                                .map(line -> name + ": " + line)))
                .isEmpty();
        assertThat(log).contains("insert into").doesNotContain(SECRET);
        assertThat(SessionFactory.of(unit.factory())
                        .statistics()
                        .slowestStatements()
                        .toString())
                .doesNotContain(SECRET);
    }

    @DatabaseTest(once = true)
    void aSentenceReadsWellWithoutItsValue(TestDatabase database) {
        Unit unit = filled(database, Map.of());

        assertThat(traceOf(unit, "a missing row"))
                .contains("There is no Patient with that id.", "Set athanor.log-values to see the id.");
        assertThat(traceOf(unit, "a stale update")).contains("The Patient has been changed or deleted");
        assertThat(traceOf(unit, "a duplicate in the session")).contains("another Patient with the same id.");
        assertThat(traceOf(unit, "a missing natural key")).contains("There is no Patient with that natural key.");
    }

    @DatabaseTest
    void aLockConflictHasNoValue(TestDatabase database) {
        Unit unit = filled(database, Map.of());
        unit.begin().find(Patient.class, "hush-1", LockModeType.PESSIMISTIC_WRITE);

        Throwable failure = catchThrowable(
                () -> unit.begin().find(Patient.class, "hush-1", LockModeType.PESSIMISTIC_WRITE, Timeout.ms(1)));

        assertThat(traceOf(failure)).doesNotContain(SECRET);
    }

    @DatabaseTest(once = true)
    void jsonThatCannotBeReadIsNotQuoted(TestDatabase database) {
        Unit unit = filled(database, Map.of());
        database.start(database.configuration(Former.class)
                        .property(PersistenceConfiguration.SCHEMAGEN_DATABASE_ACTION, "none"))
                .inTransaction(session -> session.find(Former.class, "hush-1").readings = Map.of("pulse", "hush"));

        assertThat(traceOf(catchThrowable(() -> first(unit.open()))))
                .contains("JSON")
                .doesNotContain(SECRET);
    }

    @DatabaseTest
    void valuesAreShownWhenAskedFor(TestDatabase database) {
        Unit unit = filled(database, Map.of("athanor.log-values", true));

        assertThat(traceOf(unit, "a missing row")).contains("Patient with id hush-absent");
        assertThat(traceOf(unit, "a stale update")).contains("Patient with id hush-1");
        assertThat(log).contains("'hush@one'");
    }

    /** Nothing listens on port 1 of this machine. */
    @ParameterizedTest
    @ValueSource(
            strings = {
                "jdbc:derby:memory:absent;password=hush1",
                "jdbc:derby:memory:absent;bootPassword=hush1;create=perhaps",
                "jdbc:h2:mem:absent;IFEXISTS=TRUE;PASSWORD=hush1",
                "jdbc:h2:mem:absent;PASSWORD=hush1;nonsense",
                "jdbc:postgresql://127.0.0.1:1/shop?user=ada&password=hush1",
                "jdbc:mariadb://127.0.0.1:1/shop?password=hush1",
                "jdbc:mariadb:127.0.0.1:1/shop?password=hush1",
                "jdbc:mariadb://127.0.0.1:1/shop?password=hush1&connectTimeout=soon",
                "jdbc:unknown://ada:hush;1?hush@127.0.0.1:1/shop",
                "jdbc:unknown:thin:ada/hush1@127.0.0.1:1",
                "jdbc:unknown://127.0.0.1:1/shop:password=hush1;"
            })
    void aPasswordInAUrlIsNotShown(String url) {
        PersistenceConfiguration unit = new PersistenceConfiguration("lost")
                .provider(TestDatabase.PROVIDER)
                .validationMode(ValidationMode.NONE)
                .property(PersistenceConfiguration.JDBC_URL, url);

        Throwable failure = catchThrowable(unit::createEntityManagerFactory);

        assertThat(failure).isInstanceOf(PersistenceException.class);
        assertThat(traceOf(failure) + log).doesNotContain(SECRET);
    }

    @DatabaseTest(once = true)
    void thePropertiesHaveNoPassword(TestDatabase database) {
        Unit unit = database.unit(
                Map.of(
                        PersistenceConfiguration.JDBC_PASSWORD,
                        "hush1",
                        PersistenceConfiguration.JDBC_URL,
                        "jdbc:postgresql://127.0.0.1/shop?password=hush2&ssl=true",
                        "vendor.keystore.password",
                        "hush3"),
                Dose.class);

        try (EntityManager session =
                unit.factory().createEntityManager(Map.of(PersistenceConfiguration.JDBC_PASSWORD, "hush4"))) {
            assertThat(unit.factory().getProperties() + " " + session.getProperties() + log)
                    .contains("jdbc:postgresql://127.0.0.1/shop?password=***&ssl=true")
                    .doesNotContain(SECRET);
        }
    }
}
