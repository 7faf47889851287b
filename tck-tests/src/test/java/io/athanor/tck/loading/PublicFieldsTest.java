package io.athanor.tck.loading;

import static org.assertj.core.api.Assertions.assertThat;

import io.athanor.tck.support.DatabaseTest;
import io.athanor.tck.support.Enhanced;
import io.athanor.tck.support.Entities;
import io.athanor.tck.support.Plain;
import io.athanor.tck.support.Unit;
import jakarta.json.bind.Jsonb;
import jakarta.json.bind.JsonbBuilder;
import jakarta.json.bind.annotation.JsonbProperty;
import jakarta.json.bind.annotation.JsonbTransient;
import jakarta.persistence.Entity;
import jakarta.persistence.FetchType;
import jakarta.persistence.Id;
import jakarta.persistence.ManyToOne;
import jakarta.persistence.MappedSuperclass;
import org.junit.jupiter.api.BeforeEach;

/** A public field never reads as empty because its entity has not been loaded. */
@Entities({
    PublicFieldsTest.Letter.class,
    PublicFieldsTest.Sender.class,
    PublicFieldsTest.Town.class,
    PublicFieldsTest.Stamp.class
})
class PublicFieldsTest {

    @Entity
    public static class Letter {
        @Id
        public long id;

        @ManyToOne(fetch = FetchType.LAZY)
        public Sender sender;

        @ManyToOne(fetch = FetchType.LAZY)
        public Town town;
    }

    @Entity
    public static class Sender {
        @Id
        public long id;

        @JsonbProperty("called")
        public String name;

        @JsonbTransient
        public String secret;

        public boolean known;
    }

    @MappedSuperclass
    public static class Named {
        public String name;
    }

    @Entity
    public static class Town extends Named {
        @Id
        long id;
    }

    @Entity
    public static class Stamp {
        public static final int PRICE = 3;

        @Id
        public long id;

        String picture;
    }

    @BeforeEach
    void store(Unit unit) {
        unit.database()
                .execute(
                        "insert into Sender (id, name, secret, known) values (1, 'Ada', 'hush', true), (2, 'Bo', null, false)",
                        "insert into Town (id, name) values (1, 'Oslo')",
                        "insert into Letter (id, sender_id, town_id) values (1, 1, 1), (2, 2, 1)");
    }

    private static String json(Object value) throws Exception {
        try (Jsonb json = JsonbBuilder.create()) {
            return json.toJson(value);
        }
    }

    @DatabaseTest(once = true)
    void jsonHasTheWholeObject(Unit unit) throws Exception {
        assertThat(json(unit.open().createQuery("from Letter where id = 1").getSingleResult()))
                .isEqualTo(
                        "{\"id\":1,\"sender\":{\"called\":\"Ada\",\"id\":1,\"known\":true},\"town\":{\"name\":\"Oslo\"}}");
        assertThat(json(unit.open().getReference(Town.class, 1L))).isEqualTo("{\"name\":\"Oslo\"}");
    }

    @DatabaseTest(once = true)
    void codeReadsThemToo(Unit unit) {
        assertThat(unit.find(Letter.class, 1L).sender.name).isEqualTo("Ada");
        assertThat(unit.open().getReference(Town.class, 1L).name).isEqualTo("Oslo");
    }

    @Plain
    @DatabaseTest(once = true)
    void aPlainClassLoadsEagerlyWithAStatementForEachPath(Unit unit) {
        assertThat(unit.sentDuring(() -> unit.open().createQuery("from Letter").getResultList()))
                .containsExactlyInAnyOrder("select letter", "select sender", "select town");
    }

    @Enhanced
    @DatabaseTest(once = true)
    void anEnhancedClassStaysLazy(Unit unit) {
        assertThat(unit.sentDuring(() -> unit.open().createQuery("from Letter").getResultList()))
                .containsExactly("select letter");
    }

    @DatabaseTest(once = true)
    void aPublicIdOrConstantLeavesItLazy(Unit unit) {
        assertThat(unit.sentDuring(() ->
                        assertThat(unit.open().getReference(Stamp.class, 7L).id).isEqualTo(7)))
                .isEmpty();
    }
}
