package io.athanor.tck.server;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertFalse;
import static org.junit.jupiter.api.Assertions.assertInstanceOf;
import static org.junit.jupiter.api.Assertions.assertNotSame;
import static org.junit.jupiter.api.Assertions.assertNull;
import static org.junit.jupiter.api.Assertions.assertSame;
import static org.junit.jupiter.api.Assertions.assertThrows;
import static org.junit.jupiter.api.Assertions.assertTrue;

import io.athanor.Session;
import io.athanor.SessionFactory;
import io.athanor.tck.server.app.Car;
import io.athanor.tck.server.app.Garage;
import io.athanor.tck.server.app.Registry;
import io.athanor.tck.server.app.Taxi;
import io.athanor.tck.server.app.Vehicle;
import io.athanor.tck.server.app.Wheel;
import io.athanor.tck.server.app.Workshop;
import jakarta.enterprise.inject.Instance;
import jakarta.enterprise.inject.spi.CDI;
import jakarta.inject.Inject;
import jakarta.persistence.EntityManager;
import jakarta.persistence.EntityManagerFactory;
import jakarta.persistence.PersistenceException;
import jakarta.persistence.PersistenceUnitTransactionType;
import jakarta.persistence.Query;
import jakarta.persistence.TransactionRequiredException;
import jakarta.transaction.RollbackException;
import jakarta.transaction.Status;
import jakarta.transaction.Synchronization;
import jakarta.transaction.TransactionSynchronizationRegistry;
import jakarta.transaction.UserTransaction;
import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.Map;
import java.util.function.IntConsumer;
import javax.naming.InitialContext;
import javax.naming.NamingException;
import org.jboss.arquillian.container.test.api.Deployment;
import org.jboss.arquillian.junit5.container.annotation.ArquillianTest;
import org.jboss.shrinkwrap.api.spec.WebArchive;
import org.junit.jupiter.api.Test;

/** These run inside the container, which has JUnit's assertions but not AssertJ. */
@ArquillianTest
public class DeploymentTest {
    @Inject
    Garage garage;

    @Inject
    Registry registry;

    @Inject
    Instance<Workshop> workshops;

    @Inject
    EntityManagerFactory factory;

    @Inject
    SessionFactory sessionFactory;

    @Inject
    UserTransaction transaction;

    @Deployment
    public static WebArchive war() {
        return Wars.garage("garage");
    }

    private long parked(String plate) {
        return garage.session()
                .createQuery("select count(v) from Vehicle v where v.plate = ?1", Long.class)
                .setParameter(1, plate)
                .getSingleResult();
    }

    @Test
    public void athanorServesTheUnit() {
        assertEquals("garage", SessionFactory.of(factory).getName());
        assertEquals(PersistenceUnitTransactionType.JTA, sessionFactory.getTransactionType());
        garage.inTransaction(
                () -> assertInstanceOf(Session.class, garage.declared().getDelegate()));
    }

    @Test
    public void oneContextServesAWholeTransactionHoweverItIsReached() {
        garage.inTransaction(() -> {
            Car car = new Car("shared");
            garage.declared().persist(car);
            assertTrue(garage.injected().contains(car));
            garage.inTransaction(() -> assertSame(car, garage.session().find(Vehicle.class, car.id)));
        });
        assertEquals(1, parked("shared"));
    }

    @Test
    public void aNewTransactionHasANewContext() {
        Long id = garage.park(new Car("nested"));
        garage.inTransaction(() -> {
            Car outer = garage.session().find(Car.class, id);
            garage.inNewTransaction(() -> assertNotSame(outer, garage.session().find(Car.class, id)));
            assertSame(outer, garage.declared().find(Car.class, id));
        });
    }

    @Test
    public void outsideATransactionReadsWorkAndWritesDoNot() {
        Long id = garage.park(new Car("outside"));
        for (EntityManager manager : List.of(garage.declared(), garage.session())) {
            Car car = manager.find(Car.class, id);
            assertEquals("outside", car.plate);
            assertFalse(manager.contains(car));
            assertThrows(TransactionRequiredException.class, () -> manager.persist(new Car("never")));
        }
    }

    @Test
    public void anExceptionRollsBackWhatWasFlushed() {
        assertThrows(
                IllegalStateException.class,
                () -> garage.inTransaction(() -> {
                    garage.session().persist(new Car("undone"));
                    garage.session().flush();
                    throw new IllegalStateException();
                }));
        assertEquals(0, parked("undone"));
        assertFalse(registry.committed().contains("undone"));
    }

    @Test
    public void anApplicationManagedContextJoinsAUserTransaction() throws Exception {
        try (Session session = sessionFactory.openSession()) {
            transaction.begin();
            session.joinTransaction();
            session.persist(new Car("joined"));
            transaction.commit();
        }
        assertEquals(1, parked("joined"));
    }

    @Test
    public void theFactoryRunsWorkInAJtaTransaction() {
        sessionFactory.runInTransaction(manager -> manager.persist(new Car("by factory")));
        assertEquals(1, parked("by factory"));
    }

    @Test
    public void anExtendedContextSpansTransactionsAndIsPropagated() {
        Long id = garage.park(new Car("extended"));
        Workshop workshop = workshops.get();
        workshop.takeIn(id);
        workshop.addSeat();
        workshop.addSeat();
        assertTrue(workshop.sharesItsCarWithTheGarage());
        assertTrue(workshop.sharesItsCarWithTheCurrentSession());
        assertEquals(2, garage.session().find(Car.class, id).seats);
    }

    @SuppressWarnings("BanJNDI")
    private static void interpose(Runnable before, IntConsumer after) {
        TransactionSynchronizationRegistry synchronizations;
        try {
            synchronizations = InitialContext.doLookup("java:comp/TransactionSynchronizationRegistry");
        } catch (NamingException embedded) {
            synchronizations = CDI.current()
                    .select(TransactionSynchronizationRegistry.class)
                    .get();
        }
        synchronizations.registerInterposedSynchronization(new Synchronization() {
            @Override
            public void beforeCompletion() {
                before.run();
            }

            @Override
            public void afterCompletion(int status) {
                after.accept(status);
            }
        });
    }

    @Test
    public void whatALaterSynchronizationWritesIsCommitted() {
        Long id = garage.park(new Car("early"));
        garage.inTransaction(() -> {
            Car car = garage.declared().find(Car.class, id);
            interpose(
                    () -> {
                        car.seats = 9;
                        interpose(() -> garage.declared().persist(new Car("late")), status -> {});
                    },
                    status -> {});
        });
        assertEquals(9, garage.session().find(Car.class, id).seats);
        assertEquals(1, parked("late"));
    }

    @Test
    public void aSuspendedContextLoadsLazilyAndRefusesChanges() {
        Car car = new Car("suspended");
        car.wheels.put("spare", new Wheel(car, "spare"));
        Long id = garage.park(car);
        garage.inTransaction(() -> {
            Session outer = garage.declared().unwrap(Session.class);
            Car found = outer.find(Car.class, id);
            garage.inNewTransaction(() -> {
                assertEquals(1, found.wheels.size());
                assertThrows(IllegalStateException.class, () -> outer.persist(new Car("misplaced")));
                garage.declared().persist(new Car("inner"));
            });
            found.seats = 3;
        });
        assertEquals(3, garage.session().find(Car.class, id).seats);
        assertEquals(List.of(0L, 1L), List.of(parked("misplaced"), parked("inner")));
    }

    @Test
    public void readsWorkInADoomedTransactionAndAfterEitherOutcome() throws Exception {
        garage.park(new Car("read"));
        List<Long> counts = new ArrayList<>();
        IntConsumer observer = status -> {
            counts.add(parked("read"));
            if (status == Status.STATUS_COMMITTED) {
                sessionFactory.runInTransaction(manager -> manager.persist(new Car("afterwards")));
            }
        };

        transaction.begin();
        transaction.setRollbackOnly();
        counts.add(parked("read"));
        transaction.rollback();

        transaction.begin();
        garage.declared().persist(new Car("read"));
        garage.declared().flush();
        interpose(() -> {}, observer);
        transaction.rollback();

        transaction.begin();
        garage.declared().persist(new Car("read"));
        interpose(() -> {}, observer);
        transaction.commit();

        assertEquals(List.of(1L, 1L, 2L), counts);
        assertEquals(1, parked("afterwards"));
    }

    @Test
    public void aTimeoutEndsARunningQueryAndTakesTheSessionsChangesWithIt() throws Exception {
        garage.inTransaction(() -> {
            for (int i = 0; i < 200; i++) {
                garage.declared().persist(new Car("crowd"));
            }
        });
        try (Session session = sessionFactory.openSession()) {
            Query endless = session.createQuery("select count(a) from Car a, Car b, Car c, Car d, Car e"
                    + " where a.id + b.id + c.id + d.id + e.id < 0");
            transaction.setTransactionTimeout(2);
            transaction.begin();
            transaction.setTransactionTimeout(0);
            session.persist(new Car("overdue"));
            assertThrows(PersistenceException.class, endless::getResultList);
            assertThrows(RollbackException.class, transaction::commit);
            garage.inTransaction(session::joinTransaction);
        }
        assertEquals(0, parked("overdue"));
    }

    @Test
    public void aListenerInjectsAndAnObserverHearsOfTheCommit() {
        Long id = garage.park(new Car("heard"));
        assertEquals("the registry", garage.session().find(Car.class, id).inspectedBy);
        assertEquals(1, Collections.frequency(registry.committed(), "heard"));
    }

    @Test
    public void aKeyedCollectionIsStoredAndChanged() {
        Car car = new Car("keyed");
        List.of("left", "right").forEach(place -> car.wheels.put(place, new Wheel(car, place)));
        Long id = garage.park(car);
        garage.inTransaction(() -> garage.session().find(Car.class, id).wheels.remove("left"));
        garage.inTransaction(() -> {
            Map<String, Wheel> wheels = garage.session().find(Car.class, id).wheels;
            assertNull(wheels.get("left"));
            assertEquals("right", wheels.get("right").place);
        });
    }

    @Test
    public void aQueryOnTheBaseClassGivesEachItsOwn() {
        garage.park(new Car("poly 1"));
        garage.park(new Taxi("poly 2", "T-7"));
        List<Vehicle> found = garage.declared()
                .createQuery("select v from Vehicle v where v.plate like 'poly%' order by v.plate", Vehicle.class)
                .getResultList();
        assertEquals(
                List.of(Car.class, Taxi.class),
                found.stream().map(Object::getClass).toList());
        assertEquals("T-7", ((Taxi) found.get(1)).licence);
    }
}
