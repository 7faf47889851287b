package io.athanor.tck.flush;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import io.athanor.annotations.Json;
import io.athanor.tck.support.Capability;
import io.athanor.tck.support.DatabaseTest;
import io.athanor.tck.support.Entities;
import io.athanor.tck.support.Unit;
import jakarta.persistence.Column;
import jakarta.persistence.ElementCollection;
import jakarta.persistence.Entity;
import jakarta.persistence.EntityManager;
import jakarta.persistence.FetchType;
import jakarta.persistence.Id;
import jakarta.persistence.Lob;
import jakarta.persistence.ManyToOne;
import jakarta.persistence.RollbackException;
import java.math.BigDecimal;
import java.time.Instant;
import java.time.LocalDate;
import java.time.LocalDateTime;
import java.time.LocalTime;
import java.time.OffsetTime;
import java.time.ZoneOffset;
import java.util.Arrays;
import java.util.HashSet;
import java.util.List;
import java.util.Set;
import java.util.UUID;
import java.util.function.Consumer;
import java.util.stream.IntStream;

/** A long batch of inserts has several rows in each statement, and stores just what a short one does. */
@Entities({LongBatchTest.Sample.class, LongBatchTest.Memo.class})
class LongBatchTest {
    @Entity(name = "Sample")
    static class Sample {
        @Id
        int id;

        @ManyToOne(fetch = FetchType.LAZY)
        Sample earlier;

        @Column(length = 12, unique = true)
        String label;

        @Column(precision = 12, scale = 3)
        BigDecimal price;

        /** Some databases keep so long a text in a column for large objects. */
        @Column(length = 2_000_000)
        String essay;

        @Column(length = 100_000)
        byte[] picture;

        Boolean flag;
        Byte tiny;
        Short small;
        Long large;
        Float ratio;
        Double weight;
        Character letter;
        LocalDate born;
        LocalTime opens;
        OffsetTime closes;
        LocalDateTime seen;
        Instant stamped;
        UUID token;
        byte[] digest;

        @Json
        List<String> tags;

        @ElementCollection
        Set<Integer> marks = new HashSet<>();

        Sample() {}

        /** Every third has nothing but a label, the first included. */
        Sample(int id, int n, Sample earlier) {
            this.id = id;
            this.earlier = earlier;
            this.label = "s'" + id;
            if (n % 3 != 0) {
                price = BigDecimal.valueOf(n * 1001L, n % 4);
                essay = "word ".repeat(n == 100 ? 10_000 : n);
                picture = new byte[n == 101 ? 50_000 : 1];
                flag = n % 2 == 0;
                tiny = (byte) n;
                small = (short) -n;
                large = Long.MAX_VALUE - n;
                ratio = n / 8f;
                weight = n / 7d;
                letter = (char) ('a' + n % 26);
                born = LocalDate.of(2020, 1, 1).plusDays(n);
                opens = LocalTime.MIN.plusSeconds(n);
                closes = opens.atOffset(ZoneOffset.UTC);
                seen = born.atTime(opens).plusNanos(n * 1000L);
                stamped = seen.toInstant(ZoneOffset.UTC);
                token = new UUID(n, -n);
                digest = new byte[n % 5 + 1];
                tags = List.of("t" + n);
            }
        }

        List<Object> values() {
            return Arrays.asList(
                    price,
                    flag,
                    tiny,
                    small,
                    large,
                    ratio,
                    weight,
                    letter,
                    born,
                    opens,
                    closes,
                    seen,
                    stamped,
                    token,
                    Arrays.toString(digest),
                    tags,
                    essay,
                    Arrays.toString(picture));
        }
    }

    @Entity(name = "Memo")
    static class Memo {
        @Id
        int id;

        @Lob
        String body;

        Memo() {}

        Memo(int id) {
            this.id = id;
            this.body = "memo " + id;
        }
    }

    /** Each refers to the one before it, which is mostly in the same statement. */
    private static void persistChain(EntityManager session, int firstId, int count, Consumer<Sample> each) {
        Sample earlier = null;
        for (int n = 0; n < count; n++) {
            earlier = new Sample(firstId + n, n, earlier);
            session.persist(earlier);
            each.accept(earlier);
        }
    }

    @DatabaseTest
    void storesWhatSingleInsertsDo(Unit unit) {
        unit.inTransaction(session -> persistChain(session, 0, 237, sample -> {}));
        unit.inTransaction(session -> persistChain(session, 1000, 237, sample -> session.flush()));

        List<Sample> all = unit.open()
                .createQuery("select s from Sample s order by s.id", Sample.class)
                .getResultList();

        assertThat(all).hasSize(2 * 237);
        for (int n = 0; n < 237; n++) {
            assertThat(all.get(n).values()).isEqualTo(all.get(237 + n).values());
            assertThat(all.get(n).label).isEqualTo("s'" + n);
            assertThat(all.get(n).earlier).isSameAs(n == 0 ? null : all.get(n - 1));
        }
    }

    @DatabaseTest(needs = Capability.BATCHES_ROW_BY_ROW)
    void goesTwentyFiveRowsToAStatementAndTheRestSingly(Unit unit) {
        assertThat(unit.sentBy(session -> persistChain(session, 0, 1237, sample -> {
                    if (sample.id < 200) {
                        sample.marks.add(sample.id);
                    }
                })))
                .containsExactly(
                        "insert sample x40", "insert sample x9", "insert sample x12", "insert sample_marks x8");
        assertThat(unit.rows("select count(*) from Sample")).containsExactly("1237");
        assertThat(unit.rows("select count(*) from Sample_marks where Sample_id = marks"))
                .containsExactly("200");
    }

    @DatabaseTest
    void aShortBatchAndLargeObjectsGoRowByRow(Unit unit) {
        assertThat(unit.sentBy(session -> {
                    persistChain(session, 0, 199, sample -> {});
                    IntStream.range(0, 200).forEach(id -> session.persist(new Memo(id)));
                }))
                .contains("insert sample x199", "insert memo x200");
    }

    @DatabaseTest
    void oneBadRowUndoesAllAndIsNotQuoted(Unit unit) {
        for (String bad : List.of("s'108", "secret and far too long")) {
            assertThatThrownBy(() -> unit.inTransaction(session -> persistChain(session, 0, 200, sample -> {
                        if (sample.id == 110) {
                            sample.label = bad;
                        }
                    })))
                    .isInstanceOf(RollbackException.class)
                    .hasMessageContaining("Sample")
                    .hasMessageNotContaining("108")
                    .hasMessageNotContaining("secret");
            assertThat(unit.rows("select count(*) from Sample")).containsExactly("0");
        }
    }
}
