package io.athanor.tck.mapping;

import static org.assertj.core.api.Assertions.assertThat;

import io.athanor.annotations.Json;
import io.athanor.annotations.StoredAs;
import io.athanor.tck.support.DatabaseTest;
import io.athanor.tck.support.Entities;
import io.athanor.tck.support.Unit;
import io.athanor.types.ValueType;
import jakarta.persistence.Entity;
import jakarta.persistence.Id;
import java.lang.annotation.Retention;
import java.lang.annotation.RetentionPolicy;
import java.util.ArrayList;
import java.util.BitSet;
import java.util.HashMap;
import java.util.List;
import java.util.Map;

@Entities(CustomTypeTest.Profile.class)
class CustomTypeTest {

    @StoredAs(Padding.class)
    @Retention(RetentionPolicy.RUNTIME)
    @interface Padded {
        int width();
    }

    record Padding(Padded settings) implements ValueType<Integer, String> {
        @Override
        public String toColumn(Integer number) {
            return "0".repeat(settings.width() - number.toString().length()) + number;
        }

        @Override
        public Integer fromColumn(String stored) {
            return Integer.valueOf(stored);
        }
    }

    static class Bits implements ValueType<BitSet, Long> {
        @Override
        public Long toColumn(BitSet bits) {
            return bits.isEmpty() ? 0 : bits.toLongArray()[0];
        }

        @Override
        public BitSet fromColumn(Long stored) {
            return BitSet.valueOf(new long[] {stored});
        }
    }

    static class Signed implements ValueType<String, String> {
        @Override
        public String toColumn(String text) {
            return text;
        }

        @Override
        public String toColumn(String text, Object entity) {
            return text + " -- " + ((Profile) entity).id;
        }

        @Override
        public String fromColumn(String stored) {
            return stored.substring(0, stored.indexOf(" -- "));
        }
    }

    public record Point(int x, List<String> labels) {}

    public static class Settings {
        private String theme = "dark";
    }

    @Entity(name = "Profile")
    static class Profile {
        @Id
        long id = 1;

        @Padded(width = 5)
        int badge = 42;

        @Padded(width = 3)
        Integer desk;

        @StoredAs(Bits.class)
        BitSet flags = new BitSet();

        @StoredAs(Signed.class)
        String motto = "hello";

        @Json
        Point home = new Point(3, new ArrayList<>(List.of("a \"b\" \\ å")));

        @Json
        Map<String, List<Point>> visits = new HashMap<>(Map.of("z", new ArrayList<>(), "may", new ArrayList<>()));

        @Json
        Settings settings = new Settings();

        @Json
        String raw;
    }

    @DatabaseTest
    void aTypeTakesItsParametersAndSeesTheEntity(Unit unit) {
        unit.persist(new Profile());
        assertThat(unit.rows("select badge, desk, flags, motto from Profile"))
                .containsExactly("00042|null|0|hello -- 1");
        assertThat(unit.find(Profile.class, 1L)).usingRecursiveComparison().isEqualTo(new Profile());
    }

    @DatabaseTest
    void aTypeAppliesInQueries(Unit unit) {
        unit.persist(new Profile());
        assertThat(unit.open()
                        .createQuery("select p.badge, p.home from Profile p where p.badge = :b", Object[].class)
                        .setParameter("b", 42)
                        .getSingleResult())
                .containsExactly(42, new Profile().home);
    }

    @DatabaseTest
    void nothingIsWrittenWithoutAChange(Unit unit) {
        assertThat(unit.sentBy(session -> {
                    session.persist(new Profile());
                    session.flush();
                }))
                .containsExactly("insert profile");
        assertThat(unit.sentBy(session -> session.find(Profile.class, 1L))).containsExactly("select profile");
    }

    @DatabaseTest
    void changesInPlaceAreWritten(Unit unit) {
        unit.persist(new Profile());
        Point oslo = new Point(59, List.of("Oslo"));
        unit.inTransaction(session -> session.find(Profile.class, 1L).flags.set(2));
        unit.inTransaction(
                session -> session.find(Profile.class, 1L).visits.get("may").add(oslo));
        unit.inTransaction(session -> session.find(Profile.class, 1L).settings.theme = "light");
        unit.inTransaction(session -> session.find(Profile.class, 1L).raw = "[1]");

        Profile profile = unit.find(Profile.class, 1L);
        assertThat(profile.flags.get(2)).isTrue();
        assertThat(profile.visits.get("may")).containsExactly(oslo);
        assertThat(profile.settings.theme).isEqualTo("light");
        assertThat(profile.raw).isEqualTo("[1]");
    }
}
