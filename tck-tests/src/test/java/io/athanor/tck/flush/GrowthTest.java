package io.athanor.tck.flush;

import static org.assertj.core.api.Assertions.assertThat;

import com.sun.management.ThreadMXBean;
import io.athanor.Session;
import io.athanor.annotations.NaturalKey;
import io.athanor.annotations.TwoWay;
import io.athanor.tck.support.DatabaseTest;
import io.athanor.tck.support.Enhanced;
import io.athanor.tck.support.Entities;
import io.athanor.tck.support.Unit;
import jakarta.persistence.AttributeConverter;
import jakarta.persistence.CascadeType;
import jakarta.persistence.Column;
import jakarta.persistence.Convert;
import jakarta.persistence.Entity;
import jakarta.persistence.EntityManager;
import jakarta.persistence.FetchType;
import jakarta.persistence.Id;
import jakarta.persistence.JoinColumn;
import jakarta.persistence.ManyToOne;
import jakarta.persistence.OneToMany;
import jakarta.persistence.OneToOne;
import java.lang.management.ManagementFactory;
import java.math.BigDecimal;
import java.util.AbstractList;
import java.util.ArrayList;
import java.util.List;
import java.util.RandomAccess;
import java.util.concurrent.atomic.AtomicLong;
import java.util.function.LongSupplier;
import java.util.function.ObjIntConsumer;
import java.util.stream.IntStream;

/** Ten times the rows cost about ten times the work, counted in bytes or in calls. */
@Entities({GrowthTest.Card.class, GrowthTest.Member.class, GrowthTest.Club.class, GrowthTest.Notice.class})
class GrowthTest {
    private static final int FEW = 300;
    private static final AtomicLong CALLS = new AtomicLong();

    @Entity
    static class Card {
        @Id
        long id;

        @Column(unique = true)
        BigDecimal code;

        @NaturalKey
        @Convert(converter = Counted.class)
        String serial;

        static Card of(int id) {
            Card card = new Card();
            card.id = id;
            card.code = BigDecimal.valueOf(id);
            card.serial = "s" + id;
            return card;
        }
    }

    @Entity
    static class Member {
        @Id
        long id;

        @OneToOne(orphanRemoval = true, cascade = CascadeType.PERSIST)
        @JoinColumn(referencedColumnName = "code")
        Card card;

        @ManyToOne(fetch = FetchType.LAZY)
        Club club;

        static Member of(int id) {
            Member member = new Member();
            member.id = id;
            return member;
        }
    }

    @Entity
    static class Club {
        @Id
        long id;

        @OneToMany(mappedBy = "club")
        @TwoWay
        List<Member> members = new ArrayList<>();

        static Club of(int id, List<Member> members) {
            Club club = new Club();
            club.id = id;
            club.members = members;
            return club;
        }
    }

    @Entity
    static class Notice {
        @Id
        long id;
    }

    static class Counted implements AttributeConverter<String, String> {
        @Override
        public String convertToDatabaseColumn(String value) {
            CALLS.incrementAndGet();
            return value;
        }

        @Override
        public String convertToEntityAttribute(String value) {
            return value;
        }
    }

    /** Counts each look at an element. */
    private static final class CountedList extends AbstractList<Member> implements RandomAccess {
        private final List<Member> members = new ArrayList<>();

        @Override
        public Member get(int index) {
            CALLS.incrementAndGet();
            return members.get(index);
        }

        @Override
        public void add(int index, Member member) {
            members.add(index, member);
        }

        @Override
        public Member remove(int index) {
            return members.remove(index);
        }

        @Override
        public int size() {
            return members.size();
        }
    }

    private static long bytes() {
        return ((ThreadMXBean) ManagementFactory.getThreadMXBean()).getCurrentThreadAllocatedBytes();
    }

    /** The work and its flush are run for few rows and for ten times as many, and rolled back. */
    private static void assertLinear(Unit unit, LongSupplier meter, ObjIntConsumer<EntityManager> work) {
        long[] costs = IntStream.of(FEW, FEW, 10 * FEW)
                .mapToLong(rows -> {
                    EntityManager session = unit.begin();
                    long before = meter.getAsLong();
                    work.accept(session, rows);
                    session.flush();
                    long cost = meter.getAsLong() - before;
                    session.getTransaction().rollback();
                    return cost;
                })
                .toArray();
        assertThat(costs[2]).isBetween(costs[1], 15 * costs[1]);
    }

    @DatabaseTest(once = true)
    void orphansOverAKeyThatIsNoId(Unit unit) {
        assertLinear(unit, GrowthTest::bytes, (session, rows) -> {
            List<Member> members = IntStream.range(0, rows).mapToObj(Member::of).toList();
            members.forEach(member -> member.card = Card.of((int) member.id));
            members.forEach(session::persist);
            session.flush();
            members.forEach(member -> member.card = null);
            assertThat(session.createQuery("select count(c) from Card c").getSingleResult())
                    .isEqualTo(0L);
        });
    }

    @DatabaseTest(once = true)
    void anOrphanIsFoundByTheKeyThatWasLastWritten(Unit unit) {
        unit.inTransaction(session -> {
            Member member = Member.of(1);
            session.persist(member);
            for (int id = 1; id <= 3; id++) {
                member.card = Card.of(id);
                session.flush();
            }
        });

        assertThat(unit.rows("select id from Card")).containsExactly("3");
    }

    @DatabaseTest(once = true)
    void persistAndAnUnrelatedQueryInTurn(Unit unit) {
        assertLinear(unit, GrowthTest::bytes, (session, rows) -> {
            for (int id = 0; id < rows; id++) {
                session.persist(Card.of(id));
                session.createQuery("from Notice").getResultList();
            }
            assertThat(session.createQuery("from Card", Card.class).getResultList())
                    .hasSize(rows);
        });
    }

    @DatabaseTest(once = true)
    void aQueryStillSeesEachChangeAmongManyEntities(Unit unit) {
        EntityManager session = unit.begin();
        List<Card> cards = IntStream.range(0, FEW).mapToObj(Card::of).toList();
        cards.forEach(session::persist);

        for (int changed = 1; changed <= 3; changed++) {
            session.createQuery("from Notice").getResultList();
            cards.get(changed * 50).serial = "lost" + changed;
            session.detach(cards.get(changed));
            assertThat(unit.sentDuring(() -> session.createQuery("from Notice").getResultList()))
                    .containsExactly("select notice");
            assertThat(session.createQuery("select c.id from Card c where length(c.serial) > 4", Long.class)
                            .getResultList())
                    .hasSize(changed);
        }
    }

    @DatabaseTest(once = true)
    void joiningATwoWayListFromTheOtherSideAndLeavingIt(Unit unit) {
        assertLinear(unit, CALLS::get, (session, rows) -> {
            Club first = Club.of(1, new CountedList());
            Club second = Club.of(2, new CountedList());
            session.persist(first);
            session.persist(second);
            List<Member> members = IntStream.range(0, rows).mapToObj(Member::of).toList();
            for (Member member : members) {
                member.club = first;
                session.persist(member);
            }
            session.flush();
            members.forEach(member -> member.club = second);
            session.flush();
            assertThat(first.members.size()).isZero();
            assertThat(second.members.size()).isEqualTo(rows);
        });
    }

    @DatabaseTest(once = true)
    void settingBothSidesOfATwoWayList(Unit unit) {
        assertLinear(unit, CALLS::get, (session, rows) -> {
            Club club = Club.of(1, new CountedList());
            session.persist(club);
            for (int id = 0; id < rows; id++) {
                Member member = Member.of(id);
                club.members.add(member);
                member.club = club;
                session.persist(member);
            }
            assertThat(club.members.size()).isEqualTo(rows);
        });
    }

    @DatabaseTest(once = true)
    void anElementThatTookAnothersPlaceInALongListIsThereOnce(Unit unit) {
        EntityManager session = unit.begin();
        List<Member> own = new ArrayList<>();
        Club club = Club.of(1, own);
        session.persist(club);
        for (int id = 0; id <= FEW; id++) {
            Member member = Member.of(id);
            if (id == FEW) {
                own.set(7, member);
            }
            member.club = club;
            session.persist(member);
        }

        session.flush();

        assertThat(own).hasSize(FEW).doesNotHaveDuplicates();
        assertThat(own.get(7).id).isEqualTo(FEW);
    }

    @Enhanced
    @DatabaseTest(once = true)
    void removingFromATwoWayList(Unit unit) {
        assertLinear(unit, GrowthTest::bytes, (session, rows) -> {
            List<Member> members = IntStream.range(0, rows).mapToObj(Member::of).toList();
            Club club = Club.of(1, new ArrayList<>(members));
            members.forEach(member -> club.members.remove(member));
            assertThat(members).allMatch(member -> member.club == null);
        });
    }

    @Enhanced
    @DatabaseTest(once = true)
    void theLastWordOnAnUnloadedListCounts(Unit unit) {
        unit.persist(Club.of(1, new ArrayList<>()), Member.of(1), Member.of(2), Member.of(3));
        EntityManager session = unit.begin();
        Club club = session.find(Club.class, 1L);
        List<Member> members =
                session.createQuery("from Member m order by m.id", Member.class).getResultList();

        members.forEach(member -> member.club = club);
        members.get(0).club = null;
        members.get(1).club = null;
        members.get(0).club = club;

        assertThat(club.members).containsExactly(members.get(2), members.get(0));
    }

    @DatabaseTest(once = true)
    void findingRowsByTheirNaturalKeys(Unit unit) {
        unit.persist(IntStream.range(0, 10 * FEW).mapToObj(Card::of).toArray());

        assertLinear(unit, CALLS::get, (session, rows) -> {
            for (int id = 0; id < rows; id++) {
                assertThat(Session.of(session).findByKey(Card.class, "s" + id).id)
                        .isEqualTo(id);
            }
        });
    }

    @DatabaseTest(once = true)
    void aChangedNaturalKeyIsFoundAmongManyEntities(Unit unit) {
        unit.persist(IntStream.range(0, FEW).mapToObj(Card::of).toArray());
        Session session = Session.of(unit.begin());
        List<Card> cards =
                session.createQuery("from Card c order by c.id", Card.class).getResultList();
        session.findByKey(Card.class, "s0");

        cards.get(1).serial = "new";
        cards.get(2).serial = "s1";

        assertThat(session.findByKey(Card.class, "new")).isSameAs(cards.get(1));
        assertThat(session.findByKey(Card.class, "s1")).isSameAs(cards.get(2));
        assertThat(session.findByKey(Card.class, "s2")).isNull();
    }
}
