package io.athanor.tck.concurrency;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import io.athanor.Session;
import io.athanor.SessionFactory;
import io.athanor.annotations.Interned;
import io.athanor.annotations.NaturalKey;
import io.athanor.query.Select;
import io.athanor.tck.support.DatabaseTest;
import io.athanor.tck.support.TestDatabase;
import io.athanor.tck.support.Unit;
import jakarta.persistence.Cacheable;
import jakarta.persistence.CascadeType;
import jakarta.persistence.Entity;
import jakarta.persistence.FetchType;
import jakarta.persistence.GeneratedValue;
import jakarta.persistence.GenerationType;
import jakarta.persistence.Id;
import jakarta.persistence.LockModeType;
import jakarta.persistence.ManyToOne;
import jakarta.persistence.OneToMany;
import jakarta.persistence.SharedCacheMode;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.concurrent.ConcurrentHashMap;
import java.util.stream.Stream;

/**
 * No JDBC call that may wait is made under a monitor, which would pin a virtual thread. What is made on first use is
 * where one is most likely, so all of this runs on a new factory. In the long mode, every test is checked in this way.
 */
class PinningTest {
    @Entity
    @Cacheable
    static class Harbour {
        @Id
        @GeneratedValue
        Long id;

        @NaturalKey
        String code = "OSL";

        @Interned
        String country = "NO";

        @OneToMany(mappedBy = "harbour", cascade = CascadeType.ALL)
        List<Boat> boats = new ArrayList<>();
    }

    @Entity
    static class Boat {
        @Id
        @GeneratedValue(strategy = GenerationType.IDENTITY)
        Long id;

        @ManyToOne(fetch = FetchType.LAZY)
        Harbour harbour;
    }

    @Entity
    static class Buoy {
        @Id
        @GeneratedValue(strategy = GenerationType.TABLE)
        Long id;
    }

    @DatabaseTest
    void fromBootToClose(TestDatabase database) {
        database.recorder().refuseMonitors();
        Unit unit = database.start(database.configuration(Harbour.class, Boat.class, Buoy.class)
                .sharedCacheMode(SharedCacheMode.ENABLE_SELECTIVE));
        SessionFactory factory = SessionFactory.of(unit.factory());
        Harbour harbour = new Harbour();
        Boat boat = new Boat();
        boat.harbour = harbour;
        harbour.boats.add(boat);
        unit.persist(harbour, new Buoy());
        factory.getCache().evictAll();

        factory.runInTransaction(manager -> {
            Session session = Session.of(manager);
            assertThat(session.findByKey(Harbour.class, "OSL").boats).hasSize(1);
            session.refresh(session.find(Boat.class, boat.id), LockModeType.PESSIMISTIC_WRITE);
            session.merge(harbour).country = "SE";
            assertThat(session.stream(Select.from(Buoy.class))).hasSize(1);
            assertThat(session.createNativeQuery("select * from Boat", Boat.class)
                            .getResultList())
                    .hasSize(1);
            assertThat(session.insertAll(Stream.of(new Buoy()))).isEqualTo(1);
            assertThat(session.createQuery("delete from Buoy").executeUpdate()).isEqualTo(2);
            session.remove(session.getOrCreate(new Harbour()));
            session.persist(new Harbour());
        });

        assertThat(factory.health().up()).isTrue();
        assertThat(factory.inspector().tables()).isNotEmpty();
        factory.getSchemaManager().truncate();
        unit.begin().find(Buoy.class, 1L);
        factory.close();
    }

    @DatabaseTest(once = true)
    void theCheckFindsAMapThatComputesUnderItsLock(TestDatabase database) {
        Unit unit = database.unit(Buoy.class);
        database.recorder().refuseMonitors();
        Map<String, Object> map = new ConcurrentHashMap<>();

        assertThatThrownBy(() ->
                        unit.inTransaction(session -> map.computeIfAbsent("key", key -> session.find(Buoy.class, 1L))))
                .hasMessageContainingAll("would pin", "computeIfAbsent");
    }
}
