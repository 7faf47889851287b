package io.athanor.tck.sql;

import static org.assertj.core.api.Assertions.assertThat;

import io.athanor.tck.support.DatabaseTest;
import io.athanor.tck.support.TestDatabase;
import io.athanor.tck.support.Unit;
import jakarta.persistence.Column;
import jakarta.persistence.Entity;
import jakarta.persistence.Id;
import jakarta.persistence.SecondaryTable;
import java.util.List;

class BulkTest extends CompanyCase {

    private static List<String> pay(Unit unit) {
        return Results.of(unit, "select w.pay from Worker w order by w.id");
    }

    @DatabaseTest
    void anUpdateOfOneTableIsOneStatement(Unit unit) {
        for (String condition :
                List.of("w.id < 3", "w.dept.name = 'sales'", "exists (select d from w.dept d where d.id = 1)")) {
            assertThat(unit.sentDuring(() -> assertThat(Results.update(
                                    unit, "update Worker w set w.pay = w.pay + ?1 where " + condition, 1))
                            .isEqualTo(2)))
                    .hasSize(1);
        }
        assertThat(pay(unit)).containsExactly("33", "23", "40", "10");
    }

    @DatabaseTest
    void valuesComeFromTheRowsAsTheyWere(Unit unit) {
        Results.update(
                unit, "update Worker w set w.home.town = w.home.street, w.home.street = w.home.town where w.id = 1");
        assertThat(Results.of(unit, "select w.home.town, w.home.street from Worker w where w.id = 1"))
                .containsExactly("High|Oslo");
        Results.update(
                unit,
                "update Worker w set w.pay = (select max(c.pay) + 1 from Worker c) where w.pay < (select avg(c.pay) from Worker c)");
        assertThat(pay(unit)).containsExactly("30", "41", "40", "41");
    }

    @DatabaseTest
    void valuesComeFromOtherEntities(Unit unit) {
        assertThat(Results.update(unit, "update Worker w set w.pay = w.boss.pay where w.boss is not null"))
                .isEqualTo(2);
        assertThat(pay(unit)).containsExactly("30", "30", "30", "10");
    }

    @DatabaseTest
    void referencesAndEmbeddedValuesAreSet(Unit unit) {
        Company.Desk attic = unit.find(Company.Desk.class, new Company.Spot(2, "a"));
        Results.update(
                unit,
                "update Worker w set w.desk = ?1, w.payer = ?2, w.home = ?3, w.dept = null where w.id = 1",
                attic,
                unit.find(Company.Dept.class, 3),
                new Company.Address("Rome", null));
        assertThat(Results.of(unit, "select w.desk, w.payer, w.home.town, w.dept from Worker w where w.id = 1"))
                .containsExactly("attic|void|Rome|null");
        Results.update(unit, "update Worker w set w.desk = null, w.home = null, w.payer = w.dept");
        assertThat(Results.of(unit, "select count(w.desk), count(w.home), count(w.payer) from Worker w"))
                .containsExactly("0|0|2");
    }

    @DatabaseTest
    void aDeleteTakesTheOwnedCollectionRowsAlong(Unit unit) {
        Results.update(unit, "update Worker w set w.boss = null");
        assertThat(Results.update(unit, "delete from Worker w where w.name = 'cat'"))
                .isEqualTo(1);
        assertThat(unit.rows("select count(*) from Worker_Project")).containsExactly("2");
        assertThat(Results.update(unit, "delete from Worker w where size(w.projects) = 2 and w.dept.name = 'sales'"))
                .isEqualTo(1);
        assertThat(unit.rows("select count(*) from Worker_Project")).containsExactly("0");
        assertThat(unit.rows("select count(*) from Worker_skills")).containsExactly("0");
        assertThat(pay(unit)).containsExactly("20", "10");
    }

    @DatabaseTest
    void aDeleteJoinsThroughASubquery(Unit unit) {
        assertThat(unit.sentBy(session -> session.createQuery("delete from Budget b where b.project.name = 'apollo'")
                        .executeUpdate()))
                .containsExactly("delete budget");
        assertThat(unit.rows("select count(*) from Budget")).containsExactly("0");
        assertThat(Results.update(unit, "delete from Desk d where d not in (select w.desk from Worker w)"))
                .isEqualTo(1);
    }

    @Entity
    @SecondaryTable(name = "Extra")
    static class Card {
        @Id
        int id;

        String front;

        @Column(table = "Extra")
        String back;

        Card() {}

        Card(int id, String front, String back) {
            this.id = id;
            this.front = front;
            this.back = back;
        }
    }

    @DatabaseTest
    void secondaryTablesGainAndLoseRows(TestDatabase database) {
        Unit unit = database.unit(Card.class);
        unit.persist(new Card(1, "a", "b"), new Card(2, "c", null), new Card(3, null, "d"));
        assertThat(Results.update(unit, "update Card c set c.front = c.back, c.back = c.front"))
                .isEqualTo(3);
        assertThat(Results.of(unit, "select c.front, c.back from Card c order by c.id"))
                .containsExactly("b|a", "null|c", "d|null");
        assertThat(Results.update(unit, "delete from Card c where c.back = 'c' or c.back is null"))
                .isEqualTo(2);
        assertThat(unit.rows("select back from Extra")).containsExactly("a");
    }
}
