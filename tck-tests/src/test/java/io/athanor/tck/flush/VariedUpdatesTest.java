package io.athanor.tck.flush;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import io.athanor.tck.support.Capability;
import io.athanor.tck.support.DatabaseTest;
import io.athanor.tck.support.TestDatabase;
import io.athanor.tck.support.Unit;
import jakarta.persistence.Column;
import jakarta.persistence.Embeddable;
import jakarta.persistence.Embedded;
import jakarta.persistence.Entity;
import jakarta.persistence.EntityManager;
import jakarta.persistence.Id;
import jakarta.persistence.PersistenceException;
import java.math.BigDecimal;
import java.time.Instant;
import java.time.LocalDate;
import java.time.LocalDateTime;
import java.util.Arrays;
import java.util.List;
import java.util.UUID;
import java.util.stream.LongStream;

/** Updates that change different columns share a statement, and still write only what has changed. */
class VariedUpdatesTest {
    private static final int ROWS = 64;
    private static final UUID TOKEN = new UUID(1, 2);
    private static final Instant MOMENT = Instant.parse("2024-03-31T01:30:00.123456Z");

    @Embeddable
    record Price(int amount, String currency) {}

    @Entity(name = "Offer")
    static class Offer {
        @Id
        long id;

        int stock;

        @Column(length = 5)
        String label;

        @Column(precision = 20, scale = 4)
        BigDecimal rate;

        boolean listed;
        Double share;
        Float score;
        byte[] mark;
        LocalDate launch;
        LocalDateTime seen;
        Instant checked;
        UUID token;

        @Embedded
        Price price = new Price(100, "USD");

        List<Object> state() {
            return Arrays.asList(
                    id,
                    stock,
                    label,
                    rate,
                    listed,
                    share,
                    score,
                    Arrays.toString(mark),
                    launch,
                    seen,
                    checked,
                    token,
                    price);
        }
    }

    private static Unit offers(TestDatabase database) {
        Unit unit = database.unit(Offer.class);
        unit.inTransaction(session -> LongStream.range(0, ROWS).forEach(id -> {
            Offer offer = new Offer();
            offer.id = id;
            session.persist(offer);
        }));
        return unit;
    }

    private static List<Offer> all(EntityManager session) {
        return session.createQuery("select o from Offer o order by o.id", Offer.class)
                .getResultList();
    }

    /** Each bit of the pattern stands for some attributes. */
    private static void change(Offer offer, long pattern) {
        offer.stock++;
        if ((pattern & 1) != 0) {
            offer.label = "ab ";
            offer.token = TOKEN;
            offer.mark = new byte[] {0, -1};
        }
        if ((pattern & 2) != 0) {
            offer.rate = new BigDecimal("1234567890123456.0001");
        }
        if ((pattern & 4) != 0) {
            offer.listed = true;
            offer.share = 0.1 + 0.2;
            offer.score = 0.1f;
        }
        if ((pattern & 8) != 0) {
            offer.launch = LocalDate.of(1999, 12, 31);
            offer.seen = LocalDateTime.of(2024, 1, 2, 3, 4, 5, 678_901_000);
        }
        if ((pattern & 16) != 0) {
            offer.checked = MOMENT;
        }
        if ((pattern & 32) != 0) {
            offer.price = new Price(120, "USD");
        }
    }

    @DatabaseTest
    void theyBatchAndLeaveTheOtherColumnsAsTheyAre(TestDatabase database) {
        Unit unit = offers(database);
        for (long flip : new long[] {0, -1}) {
            EntityManager session = unit.begin();
            List<Offer> offers = all(session);
            offers.forEach(offer -> change(offer, offer.id ^ flip));

            List<String> sent = unit.sentDuring(session.getTransaction()::commit);

            // A column whose type is not the parameter's parts the updates, and then a query locks their rows.
            assertThat(sent).hasSizeLessThanOrEqualTo(5);
            assertThat(all(unit.open()))
                    .map(Offer::state)
                    .isEqualTo(offers.stream().map(Offer::state).toList());
        }
    }

    @DatabaseTest
    void anotherWritersChangeStandsUnlessItIsToTheSameAttribute(TestDatabase database) {
        Unit unit = offers(database);
        EntityManager session = unit.open();
        List<Offer> offers = all(session);
        database.execute("update Offer set label = 'other', amount = 15000, currency = 'JPY'");

        session.getTransaction().begin();
        offers.forEach(offer -> change(offer, offer.id % 2 == 0 ? 1 : 32));
        assertThat(unit.sentDuring(session.getTransaction()::commit)).hasSizeLessThanOrEqualTo(3);

        assertThat(unit.rows("select distinct amount, currency, label from Offer order by amount"))
                .containsExactly("120|USD|other", "15000|JPY|ab ");
    }

    @DatabaseTest
    void aStringThatIsTooLongIsRefused(TestDatabase database) {
        Unit unit = offers(database);
        EntityManager session = unit.begin();
        List<Offer> offers = all(session);
        offers.forEach(offer -> change(offer, offer.id));
        offers.get(1).label = "too long";

        assertThatThrownBy(session::flush).isInstanceOf(PersistenceException.class);
    }

    @DatabaseTest(needs = Capability.TRIGGER_FUNCTIONS)
    void aTriggerOnAColumnFiresForTheRowsThatChangeIt(TestDatabase database) {
        Unit unit = offers(database);
        database.execute(
                "alter table Offer add column fired int default 0",
                "create function fire() returns trigger language plpgsql as $$ begin new.fired := old.fired + 1; return new; end $$",
                "create trigger fire before update of label on Offer for each row execute function fire()");

        assertThat(unit.sentBy(session -> all(session).forEach(offer -> change(offer, offer.id))))
                .containsExactly("select offer", "select offer", "update offer x32", "update offer x32");
        assertThat(unit.rows("select distinct label, fired from Offer order by fired"))
                .containsExactly("null|0", "ab |1");
    }

    @DatabaseTest(needs = Capability.ON_UPDATE_COLUMNS)
    void aColumnThatTheDatabaseUpdatesIsLeftToIt(TestDatabase database) {
        Unit unit = offers(database);
        database.execute(
                "alter table Offer drop column seen",
                "alter table Offer add column seen timestamp(6) null on update current_timestamp(6)");

        unit.inTransaction(session -> all(session).forEach(offer -> change(offer, 8 * (offer.id % 2))));

        assertThat(unit.rows("select count(seen) from Offer")).containsExactly(String.valueOf(ROWS));
    }
}
