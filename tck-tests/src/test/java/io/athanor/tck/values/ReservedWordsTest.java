package io.athanor.tck.values;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.entry;

import io.athanor.tck.support.DatabaseTest;
import io.athanor.tck.support.Entities;
import io.athanor.tck.support.Unit;
import jakarta.persistence.CascadeType;
import jakarta.persistence.ElementCollection;
import jakarta.persistence.Entity;
import jakarta.persistence.EntityManager;
import jakarta.persistence.GeneratedValue;
import jakarta.persistence.GenerationType;
import jakarta.persistence.Id;
import jakarta.persistence.ManyToOne;
import java.util.HashMap;
import java.util.Map;

@Entities({ReservedWordsTest.User.class, ReservedWordsTest.Order.class, ReservedWordsTest.Group.class})
class ReservedWordsTest {
    @Entity
    static class User {
        @Id
        @GeneratedValue
        Long key;

        String value = "Ada";

        @ManyToOne(cascade = CascadeType.PERSIST)
        Group group = new Group();
    }

    @Entity
    static class Group {
        @Id
        @GeneratedValue(strategy = GenerationType.IDENTITY)
        Long key;

        int order = 1;
        String user = "root";

        @ElementCollection
        Map<String, String> value = new HashMap<>(Map.of("k", "v"));
    }

    @Entity
    static class Order {
        @Id
        long key = 1;

        int year = 2024;
        String group = "tools";

        @ManyToOne(cascade = CascadeType.PERSIST)
        User user = new User();
    }

    @DatabaseTest
    void workInTablesStatementsAndQueries(Unit unit) {
        unit.persist(new Order());
        unit.inTransaction(session -> session.find(Order.class, 1L).user.group.order = 2);
        unit.inTransaction(
                session -> session.createQuery("update Order o set o.year = o.year + 1 where o.group = 'tools'")
                        .executeUpdate());
        EntityManager session = unit.begin();

        assertThat(session.createQuery("""
                select o.year, u.value, g.user, max(g.order) from Order o join o.user u join u.group g
                where o.key = 1 group by o.year, u.value, g.user order by o.year""", Object[].class).getSingleResult()).containsExactly(2025, "Ada", "root", 2);
        assertThat(session.createQuery("select g from Group g", Group.class).getSingleResult().value)
                .containsExactly(entry("k", "v"));
        assertThat(session.createQuery("select year from Order where group = 'tools'")
                        .getSingleResult())
                .isEqualTo(2025);
        assertThat(session.createQuery("delete from Order o where o.user.value = 'Ada'")
                        .executeUpdate())
                .isOne();
    }
}
