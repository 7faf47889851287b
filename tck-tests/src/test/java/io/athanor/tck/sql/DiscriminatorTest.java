package io.athanor.tck.sql;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import io.athanor.annotations.Discriminator;
import io.athanor.annotations.DiscriminatorValues;
import io.athanor.tck.support.DatabaseTest;
import io.athanor.tck.support.TestDatabase;
import io.athanor.tck.support.Unit;
import jakarta.persistence.DiscriminatorColumn;
import jakarta.persistence.DiscriminatorValue;
import jakarta.persistence.Entity;
import jakarta.persistence.Id;
import jakarta.persistence.Inheritance;
import jakarta.persistence.InheritanceType;
import jakarta.persistence.ManyToOne;
import jakarta.persistence.MappedSuperclass;
import jakarta.persistence.PersistenceConfiguration;
import jakarta.persistence.PersistenceException;
import jakarta.persistence.Query;
import java.util.List;
import java.util.Map;
import java.util.function.Function;

/** Hierarchies whose rows tell their classes in other ways than by one value for each. */
class DiscriminatorTest {

    @MappedSuperclass
    abstract static class Named {
        @Id
        int id;

        @Override
        public String toString() {
            return getClass().getSimpleName().replaceAll("\\$.*", "") + " " + id;
        }
    }

    @Entity
    @Discriminator(formula = "case when wings > 0 then 'Bird' else 'Beast' end")
    abstract static class Creature extends Named {
        int wings;

        @ManyToOne
        Creature prey;
    }

    @Entity
    static class Bird extends Creature {}

    @Entity
    static class Beast extends Creature {}

    @DatabaseTest
    void aFormulaPicksTheClass(TestDatabase database) {
        Unit unit = database.unit(Creature.class, Bird.class, Beast.class);
        database.execute(
                "insert into Creature (id, wings, prey_id) values (1, 2, null)",
                "insert into Creature (id, wings, prey_id) values (2, 0, 1)");
        assertThat(Results.of(unit, "select c from Creature c order by c.id")).containsExactly("Bird 1", "Beast 2");
        assertThat(Results.of(unit, "select b, b.prey from Beast b where type(b.prey) = Bird"))
                .containsExactly("Beast 2|Bird 1");
        assertThat(Results.of(unit, "select type(p) from Creature c left join c.prey p order by c.id"))
                .containsExactly("null", "Bird");
        assertThat(Results.of(unit, "select c.id from Creature c left join c.prey p where type(p) = Beast"))
                .isEmpty();
        assertThat(unit.find(Bird.class, 2)).isNull();
        assertThat(Results.update(unit, "delete from Beast")).isEqualTo(1);
    }

    @Entity
    @DiscriminatorColumn(name = "kind")
    abstract static class Payment extends Named {
        String note;
    }

    @Entity
    @DiscriminatorValues({"VISA", "AMEX"})
    static class ByCard extends Payment {}

    @Entity
    @DiscriminatorValue("CASH")
    static class InCash extends Payment {}

    @Entity
    @DiscriminatorValues(otherwise = true)
    static class Unknown extends Payment {}

    private static void pay(TestDatabase database) {
        database.execute("insert into Payment (id, kind) values (1, 'VISA'), (2, 'AMEX'), (3, 'CASH'), (4, 'SHELLS')");
    }

    @DatabaseTest
    void aClassTakesSeveralValuesOrAllTheOthers(TestDatabase database) {
        Unit unit = database.unit(Payment.class, ByCard.class, InCash.class, Unknown.class);
        pay(database);
        assertThat(Results.of(unit, "select p from ByCard p order by p.id")).containsExactly("ByCard 1", "ByCard 2");
        assertThat(Results.of(unit, "select p from Unknown p")).containsExactly("Unknown 4");
        assertThat(Results.of(unit, "select type(p), count(p) from Payment p where type(p) <> InCash group by type(p)"))
                .containsExactlyInAnyOrder("ByCard|2", "Unknown|1");
    }

    @DatabaseTest
    void aLoadedValueIsWrittenBackUnchanged(TestDatabase database) {
        Unit unit = database.unit(Payment.class, ByCard.class, InCash.class, Unknown.class);
        pay(database);
        unit.inTransaction(session -> {
            session.createQuery("from Payment", Payment.class)
                    .getResultList()
                    .forEach(payment -> payment.note = "seen");
            ByCard fresh = new ByCard();
            fresh.id = 5;
            session.persist(fresh);
        });
        assertThat(unit.rows("select kind from Payment order by id"))
                .containsExactly("VISA", "AMEX", "CASH", "SHELLS", "VISA");
    }

    @DatabaseTest
    void anUnknownValueWithNoFallbackNamesTheValueAndTheRow(TestDatabase database) {
        database.execute("create table Payment (id integer primary key, kind varchar(31), note varchar(255))");
        Unit unit = database.unit(
                Map.of(PersistenceConfiguration.SCHEMAGEN_DATABASE_ACTION, "none"),
                Payment.class,
                ByCard.class,
                InCash.class);
        pay(database);
        assertThatThrownBy(() -> Results.of(unit, "from Payment"))
                .isInstanceOf(PersistenceException.class)
                .hasMessageContainingAll("Payment with id 4", "'SHELLS'", "kind");
    }

    @Entity
    @DiscriminatorColumn(name = "mime")
    @Discriminator(resolver = ByMediaType.class)
    static class Upload extends Named {
        String mime;
    }

    @Entity
    static class Picture extends Upload {}

    static final class ByMediaType implements Function<Object, Class<?>> {
        @Override
        public Class<?> apply(Object mime) {
            return mime != null && mime.toString().startsWith("image/") ? Picture.class : Upload.class;
        }
    }

    @DatabaseTest
    void aResolverPicksTheClassAlsoForQueriesOnASubclass(TestDatabase database) {
        Unit unit = database.unit(Upload.class, Picture.class);
        database.execute("insert into Upload (id, mime) values (1, 'image/png'), (2, 'text/plain'), (3, 'image/gif')");
        assertThat(Results.of(unit, "select u from Upload u order by u.id"))
                .containsExactly("Picture 1", "Upload 2", "Picture 3");
        Query pictures = unit.open()
                .createQuery("select p from Picture p where p.id > ?1 order by p.id")
                .setParameter(1, 0);
        assertThat(Results.of(pictures.setFirstResult(1).setMaxResults(5))).containsExactly("Picture 3");
        assertThat(Results.of(unit, "select u.id from Upload u where type(u) = Upload"))
                .containsExactly("2");
        assertThat(unit.sentDuring(() -> assertThat(unit.find(Picture.class, 2)).isNull()))
                .hasSize(1);
        assertThat(Results.update(unit, "delete from Picture p where p.id < ?1", 3))
                .isEqualTo(1);
    }

    @Entity
    @Inheritance(strategy = InheritanceType.JOINED)
    static class Vehicle extends Named {}

    @Entity
    @DiscriminatorColumn(name = "body")
    @Inheritance(strategy = InheritanceType.SINGLE_TABLE)
    static class Car extends Vehicle {}

    @Entity
    static class Van extends Car {
        Integer cargo;
    }

    @Entity
    static class Bike extends Vehicle {}

    @DatabaseTest
    void joinedAndSingleTableInheritanceMix(TestDatabase database) {
        Unit unit = database.unit(Vehicle.class, Car.class, Van.class, Bike.class);
        List<Vehicle> vehicles = List.of(new Vehicle(), new Car(), new Van(), new Bike());
        vehicles.forEach(vehicle -> vehicle.id = vehicles.indexOf(vehicle));
        unit.persist(vehicles.toArray());
        assertThat(unit.rows("select id, body from Car order by id")).containsExactly("1|Car", "2|Van");
        for (String loading : List.of("JOIN", "BATCH")) {
            assertThat(Results.of(unit.open()
                            .createQuery("select v from Vehicle v order by v.id")
                            .setHint("athanor.subtypes", loading)))
                    .containsExactly("Vehicle 0", "Car 1", "Van 2", "Bike 3");
        }
        assertThat(Results.of(unit, "select v.id from Vehicle v where type(v) in (Car, Bike) order by v.id"))
                .containsExactly("1", "3");
        assertThat(Results.update(unit, "update Van v set v.cargo = 7")).isEqualTo(1);
        assertThat(Results.update(unit, "delete from Van v where v.cargo = 7")).isEqualTo(1);
        assertThat(unit.rows("select id from Vehicle order by id")).containsExactly("0", "1", "3");
    }

    @Entity
    @DiscriminatorColumn(name = "family")
    abstract static class Instrument extends Named {}

    @Entity
    @DiscriminatorValue("wind")
    @DiscriminatorColumn(name = "reed")
    static class Wind extends Instrument {}

    @Entity
    @DiscriminatorValue("double")
    static class Oboe extends Wind {}

    @Entity
    @DiscriminatorValue("double")
    static class Bass extends Instrument {}

    @DatabaseTest
    void eachLevelHasItsOwnDiscriminator(TestDatabase database) {
        Unit unit = database.unit(Instrument.class, Wind.class, Oboe.class, Bass.class);
        List<Instrument> band = List.of(new Wind(), new Oboe(), new Bass());
        band.forEach(instrument -> instrument.id = band.indexOf(instrument));
        unit.persist(band.toArray());
        assertThat(unit.rows("select family, reed from Instrument where id = 1"))
                .containsExactly("wind|double");
        assertThat(Results.of(unit, "select i, type(i) from Instrument i order by i.id"))
                .containsExactly("Wind 0|Wind", "Oboe 1|Oboe", "Bass 2|Bass");
        assertThat(Results.of(unit, "select w from Wind w order by w.id")).containsExactly("Wind 0", "Oboe 1");
        assertThat(Results.of(unit, "select o from Oboe o")).containsExactly("Oboe 1");
    }
}
