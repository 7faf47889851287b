package io.athanor.tck.flush;

import static org.assertj.core.api.Assertions.assertThat;

import io.athanor.tck.support.Capability;
import io.athanor.tck.support.DatabaseTest;
import io.athanor.tck.support.TestDatabase;
import io.athanor.tck.support.Unit;
import jakarta.persistence.Column;
import jakarta.persistence.Entity;
import jakarta.persistence.EntityManager;
import jakarta.persistence.FlushModeType;
import jakarta.persistence.GeneratedValue;
import jakarta.persistence.GenerationType;
import jakarta.persistence.Id;
import jakarta.persistence.PostPersist;
import jakarta.persistence.Transient;
import jakarta.persistence.Version;
import java.sql.Connection;
import java.sql.Statement;
import java.util.List;
import java.util.concurrent.atomic.AtomicInteger;
import java.util.stream.IntStream;

/** The database gives identity ids, and drawing them ahead does not show. */
class IdentityIdTest {
    private static final int MANY = 40;

    @Entity(name = "Memo")
    static class Memo {
        @Id
        @GeneratedValue(strategy = GenerationType.IDENTITY)
        Long id;

        @Column(unique = true)
        Integer code;

        String body = "draft";

        @Version
        int version;

        @Transient
        int inserted;

        Memo() {}

        Memo(int code) {
            this.code = code;
        }

        @PostPersist
        void count() {
            inserted++;
        }
    }

    @Entity(name = "Reply")
    static class Reply {
        @Id
        @GeneratedValue(strategy = GenerationType.IDENTITY)
        Long id;

        Long memoId;
    }

    /** Counts how often a session looks at it. */
    @Entity(name = "Stamp")
    static class Stamp {
        static final AtomicInteger LOOKS = new AtomicInteger();
        private Long id;
        private int code;

        @Id
        @GeneratedValue(strategy = GenerationType.IDENTITY)
        public Long getId() {
            return id;
        }

        public void setId(Long id) {
            this.id = id;
        }

        @Column(unique = true)
        public int getCode() {
            LOOKS.incrementAndGet();
            return code;
        }

        public void setCode(int code) {
            this.code = code;
        }
    }

    private static List<Memo> persistMany(EntityManager session, int firstCode) {
        List<Memo> memos =
                IntStream.range(firstCode, firstCode + MANY).mapToObj(Memo::new).toList();
        memos.forEach(session::persist);
        return memos;
    }

    private static void assertStored(Unit unit, List<Memo> memos) {
        assertThat(unit.rows("select id, code from Memo"))
                .containsAll(
                        memos.stream().map(memo -> memo.id + "|" + memo.code).toList());
    }

    @DatabaseTest
    void idsRiseBesideAnotherWriter(TestDatabase database) {
        Unit unit = database.unit(Memo.class);
        unit.inTransaction(session -> persistMany(session, 0));
        database.execute("insert into Memo (code, version) values (100, 0)");
        unit.persist(new Memo(101));

        assertThat(unit.rows("select code from Memo order by id")).endsWith("39", "100", "101");
    }

    @DatabaseTest(needs = Capability.IDENTITY_SEQUENCES)
    void manyInsertsBatchTableByTable(TestDatabase database) {
        Unit unit = database.unit(Memo.class, Reply.class);
        database.execute("alter table Reply add foreign key (memoId) references Memo (id)");

        assertThat(unit.sentBy(session -> {
                    for (int code = 0; code < 100; code++) {
                        Memo memo = new Memo(code);
                        session.persist(memo);
                        Reply reply = new Reply();
                        reply.memoId = memo.id;
                        session.persist(reply);
                    }
                }))
                .hasSize(22)
                .endsWith("insert memo x90", "insert reply x90");
    }

    @DatabaseTest
    void eachOfManyEntitiesIsInsertedWhenPersistReturns(TestDatabase database) {
        Unit unit = database.unit(Memo.class);
        EntityManager session = unit.begin();
        session.setFlushMode(FlushModeType.COMMIT);
        List<Memo> memos = persistMany(session, 0);
        assertThat(memos).allMatch(memo -> memo.inserted == 1);
        assertThat(session.createQuery("select count(m) from Memo m").getSingleResult())
                .isEqualTo((long) MANY);

        List<Memo> more = persistMany(session, MANY);
        more.get(0).body = "changed";
        session.remove(more.get(1));
        session.detach(more.get(2));
        session.flush();
        persistMany(session, 2 * MANY);
        session.clear();
        session.getTransaction().commit();

        assertThat(unit.rows("select count(*) from Memo")).containsExactly(String.valueOf(3 * MANY - 1));
        assertThat(unit.rows("select code, body from Memo where version = 1")).containsExactly(MANY + "|changed");
    }

    @DatabaseTest
    void aRollbackTakesAllOfThemBack(TestDatabase database) {
        Unit unit = database.unit(Memo.class);
        EntityManager session = unit.begin();
        persistMany(session, 0);
        session.getTransaction().rollback();

        session.getTransaction().begin();
        session.persist(new Memo(-1));
        session.getTransaction().commit();

        assertThat(unit.rows("select code from Memo")).containsExactly("-1");
    }

    @DatabaseTest(needs = Capability.IDENTITY_SEQUENCES)
    void theApplicationsOwnSqlEndsABlock(TestDatabase database) {
        Unit unit = database.unit(Memo.class);
        EntityManager session = unit.begin();
        session.setFlushMode(FlushModeType.COMMIT);
        persistMany(session, 0);

        session.createNativeQuery("truncate Memo restart identity").executeUpdate();
        session.clear();
        assertThat(persistMany(session, 0)).map(memo -> memo.id).startsWith(1L).endsWith((long) MANY);

        session.createNativeQuery("select setval(pg_get_serial_sequence('memo', 'id'), 1000)")
                .getSingleResult();
        assertThat(persistMany(session, 100).get(0).id).isEqualTo(1001L);

        session.runWithConnection((Connection connection) -> {
            try (Statement statement = connection.createStatement()) {
                statement.execute(
                        "create temporary table Memo (id bigserial primary key, code int, body text, version int) on commit drop");
            }
        });
        session.clear();
        assertThat(persistMany(session, 200))
                .map(memo -> memo.id)
                .startsWith(1L)
                .endsWith((long) MANY);
        session.getTransaction().commit();

        assertThat(unit.rows("select count(*) from Memo")).containsExactly(String.valueOf(2 * MANY));
    }

    @DatabaseTest(needs = {Capability.IDENTITY_SEQUENCES, Capability.TRIGGER_FUNCTIONS})
    void aTriggerOrAnotherDefaultGivesEveryId(TestDatabase database) {
        Unit unit = database.unit(Memo.class);
        assertStored(unit, unit.fromTransaction(session -> persistMany(session, 0)));

        database.execute(
                "create function number() returns trigger language plpgsql as $$ begin new.id := 1000 + new.code; return new; end $$",
                "create trigger number before insert on Memo for each row execute function number()");
        List<Memo> numbered = unit.fromTransaction(session -> persistMany(session, 100));
        assertThat(numbered).allMatch(memo -> memo.id == 1000 + memo.code);

        database.execute(
                "drop trigger number on Memo",
                "alter table Memo alter id drop identity",
                "create sequence numbers owned by Memo.id",
                "alter table Memo alter id set default -nextval('numbers')");
        List<Memo> negative = unit.fromTransaction(session -> persistMany(session, 200));
        assertThat(negative).allMatch(memo -> memo.id < 0);
        assertStored(unit, negative);
    }

    @DatabaseTest(needs = Capability.IDENTITY_SEQUENCES)
    void noIdIsWastedNearTheEndOfTheSequence(TestDatabase database) {
        Unit unit = database.unit(Memo.class);
        database.execute("alter table Memo alter id set maxvalue " + 2 * MANY);

        unit.inTransaction(session -> persistMany(session, 0));
        unit.inTransaction(session -> persistMany(session, MANY));

        assertThat(unit.rows("select count(*), max(id) from Memo")).containsExactly("80|80");
    }

    @DatabaseTest(needs = Capability.IDENTITY_SEQUENCES)
    void anEntityThatHasToWaitGetsOneId(TestDatabase database) {
        Unit unit = database.unit(Memo.class);
        EntityManager session = unit.open();
        Memo waiting = new Memo(1);
        Memo next = new Memo(2);

        session.persist(waiting);
        unit.persist(next);
        session.getTransaction().begin();
        session.getTransaction().commit();

        assertThat(List.of(waiting.id, next.id)).containsExactly(1L, 2L);
        assertStored(unit, List.of(waiting, next));
    }

    @DatabaseTest
    void aRemovalWaitsForTheFlushUnlessItIsInTheWay(TestDatabase database) {
        Unit unit = database.unit(Memo.class);
        Memo old = new Memo(1);
        unit.persist(old);

        assertThat(unit.sentBy(session -> {
                    Memo memo = session.find(Memo.class, old.id);
                    session.remove(memo);
                    session.persist(new Memo(2));
                    session.persist(memo);
                }))
                .noneMatch(sent -> sent.startsWith("delete"));
        assertStored(unit, List.of(old));
    }

    @DatabaseTest
    void aLateOneOfManyMayTakeAValueThatIsGivenUp(TestDatabase database) {
        Unit unit = database.unit(Memo.class);
        Memo changed = new Memo(MANY - 1);
        Memo removed = new Memo(MANY - 2);
        unit.persist(changed, removed);

        unit.inTransaction(session -> {
            session.find(Memo.class, changed.id).code = -1;
            session.remove(session.find(Memo.class, removed.id));
            persistMany(session, 0).get(20).code = -2;
            session.persist(new Memo(20));
        });

        assertThat(unit.rows("select count(*), min(code) from Memo")).containsExactly(MANY + 2 + "|-2");
    }

    @DatabaseTest
    void replacingEveryRowLooksAtEachAFewTimes(TestDatabase database) {
        int rows = 300;
        Unit unit = database.unit(Stamp.class);
        unit.inTransaction(session -> IntStream.range(0, rows).forEach(code -> session.persist(stamp(code))));
        Stamp.LOOKS.set(0);

        unit.inTransaction(session -> {
            for (Stamp old :
                    session.createQuery("select s from Stamp s", Stamp.class).getResultList()) {
                session.remove(old);
                session.persist(stamp(old.getCode()));
            }
        });

        assertThat(Stamp.LOOKS).hasValueBetween(rows, 30 * rows);
        assertThat(unit.rows("select count(*) from Stamp where id > " + rows)).containsExactly(String.valueOf(rows));
    }

    private static Stamp stamp(int code) {
        Stamp stamp = new Stamp();
        stamp.setCode(code);
        return stamp;
    }
}
