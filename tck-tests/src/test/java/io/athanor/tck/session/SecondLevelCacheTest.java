package io.athanor.tck.session;

import static org.assertj.core.api.Assertions.assertThat;

import io.athanor.tck.support.Capability;
import io.athanor.tck.support.DatabaseTest;
import io.athanor.tck.support.Entities;
import io.athanor.tck.support.TestDatabase;
import io.athanor.tck.support.Unit;
import jakarta.persistence.Cache;
import jakarta.persistence.CacheRetrieveMode;
import jakarta.persistence.CacheStoreMode;
import jakarta.persistence.Cacheable;
import jakarta.persistence.Entity;
import jakarta.persistence.EntityManager;
import jakarta.persistence.Id;
import jakarta.persistence.LockModeType;
import org.junit.jupiter.api.BeforeEach;

@Entities(
        value = {
            SecondLevelCacheTest.Country.class,
            SecondLevelCacheTest.Kingdom.class,
            SecondLevelCacheTest.Visit.class
        },
        settings = "jakarta.persistence.sharedCache.mode=ENABLE_SELECTIVE")
class SecondLevelCacheTest {
    @Entity
    @Cacheable
    static class Country {
        @Id
        long id = 1;

        String name = "Norway";
        byte[] flag = {1, 2};

        static Country of(long id) {
            Country country = new Country();
            country.id = id;
            return country;
        }
    }

    @Entity
    static class Kingdom extends Country {
        String monarch = "Harald";
    }

    @Entity
    static class Visit {
        @Id
        long id = 1;
    }

    private Cache cache;

    @BeforeEach
    void store(Unit unit) {
        unit.persist(new Kingdom(), new Visit());
        cache = unit.factory().getCache();
        cache.evictAll();
        unit.find(Country.class, 1L);
    }

    private static String name(Unit unit) {
        return unit.find(Country.class, 1L).name;
    }

    @DatabaseTest
    void anotherSessionReadsACopyOfItsRealClassWithoutAStatement(Unit unit) {
        assertThat(unit.sentDuring(() -> {
                    Kingdom first = (Kingdom) unit.find(Country.class, 1L);
                    assertThat(first.monarch).isEqualTo("Harald");
                    first.flag[0] = 9;
                    assertThat(unit.find(Kingdom.class, 1L).flag).containsExactly(1, 2);
                }))
                .isEmpty();
    }

    @DatabaseTest(once = true)
    void onlyCacheableEntitiesAreKept(Unit unit) {
        unit.find(Visit.class, 1L);

        assertThat(cache.contains(Country.class, 1L)).isTrue();
        assertThat(cache.contains(Visit.class, 1L)).isFalse();
    }

    @DatabaseTest(once = true)
    void isOffUnlessAskedFor(TestDatabase database) {
        Unit plain = database.unit(Visit.class);
        plain.persist(new Visit());
        plain.find(Visit.class, 1L);

        assertThat(plain.sentDuring(() -> plain.find(Visit.class, 1L))).containsExactly("select visit");
    }

    @DatabaseTest
    void followsCommittedUpdatesAndDeletes(Unit unit) {
        unit.inTransaction(session -> session.find(Country.class, 1L).name = "Norge");
        assertThat(name(unit)).isEqualTo("Norge");

        unit.inTransaction(session -> session.remove(session.find(Country.class, 1L)));
        assertThat(unit.find(Country.class, 1L)).isNull();
    }

    @DatabaseTest(needs = Capability.SNAPSHOT_READS)
    void neverShowsWhatWasNotCommitted(Unit unit) {
        EntityManager writer = unit.begin();
        writer.find(Country.class, 1L).name = "uncommitted";
        writer.flush();
        writer.clear();

        assertThat(writer.find(Country.class, 1L).name).isEqualTo("uncommitted");
        assertThat(name(unit)).isEqualTo("Norway");
        writer.getTransaction().rollback();
        assertThat(name(unit)).isEqualTo("Norway");
    }

    @DatabaseTest(needs = Capability.SNAPSHOT_READS)
    void aReadBetweenFlushAndCommitLeavesNothingStale(Unit unit) {
        EntityManager writer = unit.begin();
        writer.find(Country.class, 1L).name = "Norge";
        writer.flush();
        assertThat(name(unit)).isEqualTo("Norway");

        writer.getTransaction().commit();

        assertThat(name(unit)).isEqualTo("Norge");
    }

    @DatabaseTest
    void bulkAndNativeUpdatesInvalidateIt(Unit unit) {
        unit.inTransaction(session ->
                session.createQuery("update Kingdom k set k.name = 'bulk'").executeUpdate());
        assertThat(name(unit)).isEqualTo("bulk");

        unit.inTransaction(session ->
                session.createNativeQuery("update Country set name = 'native'").executeUpdate());
        assertThat(name(unit)).isEqualTo("native");
    }

    @DatabaseTest(once = true)
    void theModesBypassAndRefreshIt(Unit unit) {
        unit.database().execute("update Country set name = 'Norge'");

        assertThat(unit.open().find(Country.class, 1L, CacheRetrieveMode.BYPASS, CacheStoreMode.BYPASS).name)
                .isEqualTo("Norge");
        assertThat(name(unit)).isEqualTo("Norway");
        unit.open().find(Country.class, 1L, CacheRetrieveMode.BYPASS, CacheStoreMode.REFRESH);
        assertThat(name(unit)).isEqualTo("Norge");
    }

    @DatabaseTest(once = true)
    void aWriteThatBypassesItIsNotKeptAndStillEvicts(Unit unit) {
        unit.persist(Country.of(2));
        assertThat(cache.contains(Country.class, 2L)).isTrue();

        unit.inTransaction(session -> {
            session.setCacheStoreMode(CacheStoreMode.BYPASS);
            session.persist(Country.of(3));
            session.find(Country.class, 1L).name = "Norge";
        });

        assertThat(cache.contains(Country.class, 3L)).isFalse();
        assertThat(cache.contains(Country.class, 1L)).isFalse();
        assertThat(name(unit)).isEqualTo("Norge");
    }

    @DatabaseTest(once = true)
    void refreshAndPessimisticLocksGoToTheDatabase(Unit unit) {
        unit.database().execute("update Country set name = 'Norge'");
        EntityManager session = unit.open();
        Country cached = session.find(Country.class, 1L);

        assertThat(unit.begin().find(Country.class, 1L, LockModeType.PESSIMISTIC_WRITE).name)
                .isEqualTo("Norge");
        session.refresh(cached);
        assertThat(cached.name).isEqualTo("Norge");
    }

    @DatabaseTest(once = true)
    void evictsByIdAndByClass(Unit unit) {
        cache.evict(Country.class, 1L);
        assertThat(cache.contains(Kingdom.class, 1L)).isFalse();

        assertThat(unit.sentDuring(() -> name(unit))).containsExactly("select country");
        cache.evict(Country.class);
        assertThat(cache.contains(Country.class, 1L)).isFalse();
    }
}
