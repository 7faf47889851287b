package io.athanor.tck.flush;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import io.athanor.tck.support.DatabaseTest;
import io.athanor.tck.support.Entities;
import io.athanor.tck.support.TestDatabase;
import io.athanor.tck.support.Unit;
import jakarta.persistence.CascadeType;
import jakarta.persistence.Entity;
import jakarta.persistence.EntityManager;
import jakarta.persistence.GeneratedValue;
import jakarta.persistence.GenerationType;
import jakarta.persistence.Id;
import jakarta.persistence.ManyToOne;
import jakarta.persistence.PersistenceConfiguration;
import jakarta.persistence.PersistenceException;
import jakarta.persistence.PersistenceUnitUtil;
import jakarta.persistence.SequenceGenerator;
import jakarta.persistence.TableGenerator;
import java.util.List;
import java.util.Map;
import java.util.UUID;
import java.util.concurrent.CompletableFuture;
import java.util.function.Supplier;
import java.util.stream.LongStream;
import java.util.stream.Stream;

@Entities({
    GeneratedIdTest.BySequence.class,
    GeneratedIdTest.ByIdentity.class,
    GeneratedIdTest.ByTable.class,
    GeneratedIdTest.ByUuid.class,
    GeneratedIdTest.ByUuidText.class,
    GeneratedIdTest.ByDefault.class
})
class GeneratedIdTest {
    @Entity
    static class BySequence {
        @Id
        @GeneratedValue(strategy = GenerationType.SEQUENCE, generator = "tens")
        @SequenceGenerator(name = "tens", sequenceName = "tens", initialValue = 100, allocationSize = 10)
        Long id;
    }

    @Entity
    static class ByIdentity {
        @Id
        @GeneratedValue(strategy = GenerationType.IDENTITY)
        Long id;

        String name;

        @ManyToOne
        BySequence owner;

        @ManyToOne(cascade = CascadeType.PERSIST)
        ByIdentity partner;
    }

    @Entity
    static class ByTable {
        @Id
        @GeneratedValue(strategy = GenerationType.TABLE, generator = "counter")
        @TableGenerator(name = "counter", table = "counters", allocationSize = 5)
        int id;
    }

    @Entity
    static class ByUuid {
        @Id
        @GeneratedValue
        UUID id;
    }

    @Entity
    static class ByUuidText {
        @Id
        @GeneratedValue(strategy = GenerationType.UUID)
        String id;
    }

    @Entity
    static class ByDefault {
        @Id
        @GeneratedValue
        long id;
    }

    private static List<Object> persistMany(Unit unit, int count, Supplier<Object> entities) {
        PersistenceUnitUtil util = unit.factory().getPersistenceUnitUtil();
        return unit.fromTransaction(session -> Stream.generate(entities)
                .limit(count)
                .map(entity -> {
                    session.persist(entity);
                    return util.getIdentifier(entity);
                })
                .toList());
    }

    @DatabaseTest
    void everyStrategyGivesAnIdWhenPersistReturns(Unit unit) {
        for (Supplier<Object> entities : List.<Supplier<Object>>of(
                BySequence::new, ByIdentity::new, ByTable::new, ByUuid::new, ByUuidText::new, ByDefault::new)) {
            List<Object> ids = persistMany(unit, 12, entities);

            assertThat(ids).doesNotContainNull().doesNotContain(0, 0L).doesNotHaveDuplicates();
            assertThat(unit.find(entities.get().getClass(), ids.get(11))).isNotNull();
        }
    }

    @DatabaseTest
    void aSequenceStartsAtItsInitialValueAndIsDrawnInBlocks(TestDatabase database) {
        Unit unit = database.unit(BySequence.class);

        assertThat(persistMany(unit, 31, BySequence::new))
                .isEqualTo(LongStream.rangeClosed(100, 130).boxed().toList());
        // Four blocks are needed. While ids go quickly, up to as many again are drawn ahead.
        assertThat(unit.recorder().allStatements())
                .filteredOn(sent -> sent.plainSql().contains("tens"))
                .hasSizeLessThanOrEqualTo(8);
        assertThat(unit.recorder().summary()).containsExactly("insert bysequence x31");
    }

    @DatabaseTest
    void twoFactoriesOnOneDatabaseNeverCollide(TestDatabase database) {
        Class<?>[] classes = {BySequence.class, ByTable.class, ByIdentity.class};
        Unit one = database.unit(classes);
        Unit other = database.unit(Map.of(PersistenceConfiguration.SCHEMAGEN_DATABASE_ACTION, "none"), classes);

        for (Unit unit : List.of(one, other, one, other)) {
            persistMany(unit, 7, BySequence::new);
            persistMany(unit, 7, ByTable::new);
            persistMany(unit, 7, ByIdentity::new);
        }

        for (Class<?> type : classes) {
            assertThat(database.rows("select count(*) from " + type.getSimpleName()))
                    .containsExactly("28");
        }
    }

    @DatabaseTest
    void threadsNeverCollide(Unit unit) {
        List<CompletableFuture<List<Object>>> threads = Stream.generate(() -> CompletableFuture.supplyAsync(
                        () -> persistMany(unit, 50, ByTable::new), work -> new Thread(work).start()))
                .limit(4)
                .toList();

        assertThat(threads.stream().flatMap(thread -> thread.join().stream()))
                .hasSize(200)
                .doesNotHaveDuplicates();
    }

    @DatabaseTest
    void aRollbackDoesNotGiveBackABlockOfATableGenerator(TestDatabase database) {
        Unit one = database.unit(ByTable.class);
        Unit other = database.unit(Map.of(PersistenceConfiguration.SCHEMAGEN_DATABASE_ACTION, "none"), ByTable.class);
        EntityManager session = one.begin();
        session.persist(new ByTable());
        session.getTransaction().rollback();

        assertThat(persistMany(other, 8, ByTable::new)).doesNotContainAnyElementsOf(persistMany(one, 8, ByTable::new));
    }

    @DatabaseTest
    void anIdentityRowMayReferToRowsThatAreNotWrittenYet(Unit unit) {
        ByIdentity first = new ByIdentity();
        first.owner = new BySequence();
        first.partner = new ByIdentity();
        first.partner.partner = first;
        first.partner.owner = new BySequence();

        unit.inTransaction(session -> {
            session.persist(first.owner);
            session.persist(first);
            session.persist(first.partner.owner);
            first.name = "named after persist";
        });

        ByIdentity stored = unit.find(ByIdentity.class, first.id);
        assertThat(stored.name).isEqualTo("named after persist");
        assertThat(stored.owner.id).isEqualTo(first.owner.id);
        assertThat(stored.partner.owner.id).isEqualTo(first.partner.owner.id);
        assertThat(stored.partner.partner).isSameAs(stored);
    }

    @DatabaseTest
    void anIdentityRowPersistedOutsideATransactionWaitsForOne(Unit unit) {
        EntityManager session = unit.open();
        ByIdentity entity = new ByIdentity();
        session.persist(entity);
        assertThat(unit.rows("select id from ByIdentity")).isEmpty();

        session.getTransaction().begin();
        session.getTransaction().commit();

        assertThat(session.find(ByIdentity.class, entity.id)).isSameAs(entity);
        assertThat(unit.rows("select id from ByIdentity")).containsExactly(entity.id.toString());
    }

    @DatabaseTest
    void mergeGeneratesAnIdForTheCopyWithoutLookingForARow(Unit unit) {
        BySequence original = new BySequence();

        assertThat(unit.sentBy(session -> assertThat(session.merge(original).id).isNotNull()))
                .containsExactly("insert bysequence");
        assertThat(original.id).isNull();
    }

    @DatabaseTest
    void persistRefusesADetachedEntity(Unit unit) {
        BySequence detached = new BySequence();
        unit.persist(detached);

        assertThatThrownBy(() -> unit.persist(detached)).isInstanceOf(PersistenceException.class);
        assertThat(unit.rows("select count(*) from BySequence")).containsExactly("1");
    }
}
