package io.athanor.tck.language;

import static org.assertj.core.api.Assertions.assertThat;

import io.athanor.tck.language.Freight.Cargo;
import io.athanor.tck.language.Freight.Liquid;
import io.athanor.tck.language.Freight.Mine;
import io.athanor.tck.language.Freight.Ore;
import io.athanor.tck.language.Freight.Train;
import io.athanor.tck.language.Freight.Wagon;
import io.athanor.tck.support.DatabaseTest;
import io.athanor.tck.support.Entities;
import io.athanor.tck.support.Jvm;
import io.athanor.tck.support.TestDatabase;
import io.athanor.tck.support.Unit;
import jakarta.persistence.EntityManager;
import jakarta.persistence.EntityManagerFactory;
import jakarta.persistence.Parameter;
import jakarta.persistence.PersistenceConfiguration;
import jakarta.persistence.Tuple;
import jakarta.persistence.TypedQuery;
import jakarta.persistence.ValidationMode;
import jakarta.persistence.criteria.CriteriaBuilder;
import jakarta.persistence.criteria.CriteriaDelete;
import jakarta.persistence.criteria.CriteriaQuery;
import jakarta.persistence.criteria.CriteriaUpdate;
import jakarta.persistence.criteria.Join;
import jakarta.persistence.criteria.MapJoin;
import jakarta.persistence.criteria.Order;
import jakarta.persistence.criteria.ParameterExpression;
import jakarta.persistence.criteria.Predicate;
import jakarta.persistence.criteria.Root;
import jakarta.persistence.criteria.Subquery;
import java.io.ByteArrayInputStream;
import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.io.ObjectInputStream;
import java.io.ObjectOutputStream;
import java.nio.file.Files;
import java.nio.file.Path;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.io.TempDir;

@Entities({Mine.class, Cargo.class, Liquid.class, Ore.class, Wagon.class, Train.class})
class CriteriaSerializationTest {

    @BeforeEach
    void load(Unit unit) {
        Freight.load(unit);
    }

    private static byte[] bytes(Object criteria) throws IOException {
        ByteArrayOutputStream bytes = new ByteArrayOutputStream();
        try (ObjectOutputStream out = new ObjectOutputStream(bytes)) {
            out.writeObject(criteria);
        }
        return bytes.toByteArray();
    }

    private static Object read(byte[] bytes) throws IOException, ClassNotFoundException {
        return new ObjectInputStream(new ByteArrayInputStream(bytes)).readObject();
    }

    @SuppressWarnings("unchecked") // It is a copy.
    private static <T> T copy(T criteria) throws IOException, ClassNotFoundException {
        return (T) read(bytes(criteria));
    }

    @DatabaseTest(once = true)
    void aQueryKeepsItsJoinsSubqueriesAndParameters(Unit unit) throws Exception {
        CriteriaBuilder cb = unit.factory().getCriteriaBuilder();
        CriteriaQuery<Tuple> query = cb.createTupleQuery();
        Root<Train> train = query.from(Train.class);
        MapJoin<Train, String, Integer> stop = train.joinMap("stops");
        stop.on(cb.like(stop.key(), "Q%"));
        Subquery<Integer> litres = query.subquery(Integer.class);
        Join<Train, Cargo> cargo = litres.correlate(train).join("manifest");
        litres.select(cb.sum(cb.treat(cargo, Liquid.class).<Integer>get("litres")));
        query.select(cb.tuple(
                        cb.concat(cb.upper(stop.key()), "!").alias("name"),
                        cb.selectCase()
                                .when(cb.isEmpty(train.get("wagons")), 0)
                                .otherwise(cb.coalesce(stop.value(), 1))))
                .where(
                        cb.gt(litres, cb.parameter(Integer.class)),
                        train.get("id").in(1, 2),
                        cb.equal(stop.key(), cb.parameter(String.class, "stop"))
                                .not()
                                .not())
                .orderBy(cb.desc(stop.key()));

        CriteriaQuery<Tuple> copy = copy(copy(query));

        TypedQuery<Tuple> typed = unit.open().createQuery(copy).setParameter("stop", "Quay");
        for (ParameterExpression<?> parameter : copy.getParameters()) {
            if (parameter.getName() == null) {
                @SuppressWarnings("unchecked") // The only one with no name.
                Parameter<Integer> least = (Parameter<Integer>) parameter;
                typed.setParameter(least, 800);
            }
        }
        Tuple result = typed.getSingleResult();
        assertThat(result.get("name")).isEqualTo("QUAY!");
        assertThat(result.get(copy.getSelection().getCompoundSelectionItems().get(1)))
                .isEqualTo(20);
    }

    @DatabaseTest(once = true)
    void aCopyCanBeBuiltOn(Unit unit) throws Exception {
        CriteriaBuilder cb = unit.factory().getCriteriaBuilder();
        CriteriaQuery<Object> query = cb.createQuery();
        query.from(Wagon.class).join("cargo");

        CriteriaQuery<Object> copy = copy(query);
        Root<?> wagon = copy.getRoots().iterator().next();
        Join<?, ?> cargo = wagon.getJoins().iterator().next();
        copy.select(cargo.get("source").get("name")).where(cb.equal(wagon.get("id"), 2));

        assertThat(cargo.getAttribute().getName()).isEqualTo("cargo");
        assertThat(unit.open().createQuery(copy).getResultList()).containsExactly("Deep");
    }

    @DatabaseTest(once = true)
    void aLongChainOfConditionsAndAPartThatIsWrittenFirstAreNoObstacle(Unit unit) throws Exception {
        CriteriaBuilder cb = unit.factory().getCriteriaBuilder();
        CriteriaQuery<Object> query = cb.createQuery();
        Root<Wagon> wagon = query.from(Wagon.class);
        Predicate any = cb.disjunction();
        for (int id = 3; id < 3_000; id++) {
            any = cb.or(any, cb.equal(wagon.get("id"), id));
        }
        Subquery<Long> trains = query.subquery(Long.class);
        Order order = cb.asc(trains.select(cb.count(trains.from(Train.class))));
        query.select(wagon.get("id")).where(any).orderBy(order);

        Object[] copies = copy(new Object[] {order, query});

        assertThat(unit.open().createQuery((CriteriaQuery<?>) copies[1]).getSingleResult())
                .isEqualTo(3L);
    }

    @DatabaseTest(once = true)
    void updatesDeletesAndUnionsAreSerializableToo(Unit unit) throws Exception {
        CriteriaBuilder cb = unit.factory().getCriteriaBuilder();
        CriteriaUpdate<Ore> update = cb.createCriteriaUpdate(Ore.class);
        update.set("tons", cb.prod(update.from(Ore.class).get("tons"), 2));
        CriteriaDelete<Wagon> delete = cb.createCriteriaDelete(Wagon.class);
        delete.where(delete.from(Wagon.class).get("cargo").isNull());
        CriteriaQuery<Integer> tons = cb.createQuery(Integer.class);
        tons.select(tons.from(Ore.class).get("tons"));

        EntityManager session = unit.begin();

        assertThat(session.createQuery(copy(update)).executeUpdate()).isOne();
        assertThat(session.createQuery(copy(delete)).executeUpdate()).isOne();
        assertThat(session.createQuery(copy(cb.unionAll(tons, tons))).getResultList())
                .containsExactly(8, 8);
    }

    @DatabaseTest(once = true)
    void anotherJvmReadsAQueryBeforeItHasAFactory(Unit unit, @TempDir Path folder) throws Exception {
        CriteriaBuilder cb = unit.factory().getCriteriaBuilder();
        CriteriaQuery<String> query = cb.createQuery(String.class);
        query.select(cb.upper(query.from(Mine.class).get("name")));
        Path file = Files.write(folder.resolve("query"), bytes(query));

        String printed =
                Jvm.run(folder, System.getProperty("java.class.path"), 0, Elsewhere.class.getName(), file.toString());

        assertThat(printed).contains("[DEEP]");
    }

    static final class Elsewhere {
        private Elsewhere() {}

        public static void main(String[] arguments) throws Exception {
            CriteriaQuery<?> query = (CriteriaQuery<?>) read(Files.readAllBytes(Path.of(arguments[0])));
            try (EntityManagerFactory factory = new PersistenceConfiguration("elsewhere")
                    .provider(TestDatabase.PROVIDER)
                    .managedClass(Mine.class)
                    .validationMode(ValidationMode.NONE)
                    .property(PersistenceConfiguration.JDBC_URL, "jdbc:h2:mem:elsewhere;DB_CLOSE_DELAY=-1")
                    .property(PersistenceConfiguration.SCHEMAGEN_DATABASE_ACTION, "create")
                    .createEntityManagerFactory()) {
                factory.runInTransaction(session -> {
                    session.persist(new Mine());
                    System.out.println(session.createQuery(query).getResultList());
                });
            }
        }
    }
}
