package io.athanor.tck.sql;

import static org.assertj.core.api.Assertions.assertThat;

import io.athanor.annotations.Partition;
import io.athanor.tck.support.DatabaseTest;
import io.athanor.tck.support.Entities;
import io.athanor.tck.support.TestDatabase;
import io.athanor.tck.support.Unit;
import jakarta.persistence.CascadeType;
import jakarta.persistence.Entity;
import jakarta.persistence.EntityManager;
import jakarta.persistence.EnumType;
import jakarta.persistence.Enumerated;
import jakarta.persistence.Id;
import jakarta.persistence.JoinColumn;
import jakarta.persistence.JoinTable;
import jakarta.persistence.ManyToMany;
import jakarta.persistence.ManyToOne;
import jakarta.persistence.OneToMany;
import jakarta.persistence.OrderBy;
import jakarta.persistence.Table;
import java.util.ArrayList;
import java.util.HashSet;
import java.util.List;
import java.util.Set;
import java.util.function.Consumer;

@Entities(
        value = {PartitionTest.Claim.class, PartitionTest.Argument.class, PartitionTest.Person.class},
        rows = PartitionTest.Rows.class)
class PartitionTest {

    enum Stance {
        PRO,
        CON
    }

    @Entity
    static class Claim {
        @Id
        int id;

        @OneToMany(mappedBy = "claim", cascade = CascadeType.ALL, orphanRemoval = true)
        @Partition(attribute = "stance", value = "PRO")
        @OrderBy("id")
        List<Argument> pros = new ArrayList<>();

        @OneToMany(mappedBy = "claim", cascade = CascadeType.ALL, orphanRemoval = true)
        @Partition(attribute = "stance", value = "CON")
        @OrderBy("id desc")
        List<Argument> cons = new ArrayList<>();

        @ManyToMany
        @JoinTable(
                name = "Part",
                joinColumns = @JoinColumn(name = "claim"),
                inverseJoinColumns = @JoinColumn(name = "person"))
        @Partition(column = "kind", value = "author")
        Set<Person> authors = new HashSet<>();

        @ManyToMany
        @JoinTable(
                name = "Part",
                joinColumns = @JoinColumn(name = "claim"),
                inverseJoinColumns = @JoinColumn(name = "person"))
        @Partition(column = "kind", value = "judge")
        Set<Person> judges = new HashSet<>();
    }

    @Entity
    static class Argument {
        @Id
        int id;

        @Enumerated(EnumType.STRING)
        Stance stance;

        @ManyToOne
        Claim claim;

        @Override
        public String toString() {
            return "" + id;
        }
    }

    @Entity
    static class Person {
        @Id
        int id;
    }

    static final class Rows implements Consumer<EntityManager> {
        @Override
        public void accept(EntityManager session) {
            Person person = new Person();
            session.persist(person);
            for (int id = 1; id <= 2; id++) {
                Claim claim = new Claim();
                claim.id = id;
                for (int i = 1; i <= 4; i++) {
                    Argument argument = new Argument();
                    argument.id = 10 * id + i;
                    argument.claim = claim;
                    (i <= 2 ? claim.pros : claim.cons).add(argument);
                }
                claim.authors.add(person);
                claim.judges.addAll(id == 1 ? List.of(person) : List.of());
                session.persist(claim);
            }
        }
    }

    @DatabaseTest
    void addingSetsTheValue(Unit unit) {
        assertThat(unit.rows("select stance from Argument where claim_id = 1 order by id"))
                .containsExactly("PRO", "PRO", "CON", "CON");
        assertThat(unit.rows("select claim, kind from Part order by claim, kind"))
                .containsExactly("1|author", "1|judge", "2|author");
    }

    @DatabaseTest
    void siblingsLoadInOneStatementEachInItsOrder(Unit unit) {
        List<Claim> claims = unit.open()
                .createQuery("select c from Claim c order by c.id", Claim.class)
                .getResultList();
        assertThat(unit.sentDuring(() -> assertThat(claims.stream()
                                .map(claim -> claim.pros + " " + claim.cons + " " + claim.authors.size()
                                        + claim.judges.size()))
                        .containsExactly("[11, 12] [14, 13] 11", "[21, 22] [24, 23] 10")))
                .containsExactly("select argument", "select part");
    }

    @DatabaseTest
    void movingIsOneUpdate(Unit unit) {
        EntityManager session = unit.begin();
        Claim claim = session.find(Claim.class, 1);
        claim.cons.add(claim.pros.remove(0));
        assertThat(unit.sentDuring(session.getTransaction()::commit)).containsExactly("update argument");
        assertThat(unit.rows("select stance from Argument where id = 11")).containsExactly("CON");
    }

    @DatabaseTest
    void clearingOnePartOfALinkTableKeepsTheOthers(Unit unit) {
        unit.inTransaction(session -> session.find(Claim.class, 1).authors.clear());
        assertThat(unit.rows("select kind from Part where claim = 1")).containsExactly("judge");
    }

    @DatabaseTest
    void queriesSeeOnePart(Unit unit) {
        assertThat(Results.of(unit, "select min(a.id), max(size(c.judges)) from Claim c join c.cons a where c.id = 1"))
                .containsExactly("13|1");
        assertThat(Results.of(unit, "select c.id from Claim c where c.judges is empty"))
                .containsExactly("2");
    }

    @Entity
    @Table(name = "Code")
    @Partition(column = "kind", value = "country")
    static class Country {
        @Id
        int id;

        String name = "Norway";
    }

    @Entity
    @Table(name = "Code")
    @Partition(column = "kind", value = "colour")
    static class Colour {
        @Id
        int id = 1;

        String name = "red";
    }

    @DatabaseTest
    void unrelatedClassesShareATable(TestDatabase database) {
        Unit unit = database.unit(Country.class, Colour.class);
        unit.persist(new Country(), new Colour());
        assertThat(Results.of(unit, "select c.name from Colour c")).containsExactly("red");
        assertThat(unit.find(Country.class, 1)).isNull();
        assertThat(Results.update(unit, "delete from Country")).isEqualTo(1);
        assertThat(unit.rows("select kind, name from Code")).containsExactly("colour|red");
    }
}
