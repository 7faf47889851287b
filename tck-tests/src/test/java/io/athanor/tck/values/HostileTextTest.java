package io.athanor.tck.values;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatIllegalArgumentException;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import io.athanor.Session;
import io.athanor.query.Select;
import io.athanor.tck.support.DatabaseTest;
import io.athanor.tck.support.TestDatabase;
import io.athanor.tck.support.Unit;
import jakarta.persistence.Column;
import jakarta.persistence.DiscriminatorValue;
import jakarta.persistence.Entity;
import jakarta.persistence.EnumType;
import jakarta.persistence.Enumerated;
import jakarta.persistence.EnumeratedValue;
import jakarta.persistence.Id;
import jakarta.persistence.PersistenceException;
import jakarta.persistence.Table;
import jakarta.persistence.Tuple;
import jakarta.persistence.criteria.CriteriaBuilder;
import jakarta.persistence.criteria.CriteriaQuery;
import jakarta.persistence.criteria.Expression;
import jakarta.persistence.criteria.Root;
import java.util.List;
import java.util.Locale;
import java.util.function.BiFunction;
import java.util.function.Consumer;
import java.util.stream.Stream;

/** A user's text is data or a name, and never SQL, however the connection treats backslashes and quotes. */
class HostileTextTest {
    private static final String NASTY = "it's \\' ? -- \"`\\";
    private static final List<String> TEXTS = List.of(
            "'",
            "\\",
            "\\'",
            "' or '1'='1",
            "\\' or 1=1 --",
            "'; delete from Memo; --",
            "$$",
            "/*",
            "?",
            ":p",
            "{fn now()}",
            "{0}",
            "\"",
            "`",
            "#",
            "%_",
            "a\nb",
            "ʼ＇😀");

    enum Seal {
        PLAIN("plain"),
        ODD(NASTY);

        @EnumeratedValue
        final String stored;

        Seal(String stored) {
            this.stored = stored;
        }
    }

    @Entity(name = "Memo")
    @Table(comment = NASTY)
    static class Memo {
        @Id
        int id;

        @Column(comment = NASTY)
        String body;

        @Enumerated(EnumType.STRING)
        Seal seal = Seal.PLAIN;

        @Column(name = "\"a\"b`c'd ?\"")
        int oddlyNamed;
    }

    @Entity(name = "Secret")
    @DiscriminatorValue(NASTY)
    static class Secret extends Memo {}

    private static void withMemos(TestDatabase database, Consumer<Session> work) {
        database.withEachDriverOption(List.of(Memo.class, Secret.class), unit -> {
            unit.inTransaction(session -> TEXTS.forEach(text -> {
                Memo memo = new Memo();
                memo.id = TEXTS.indexOf(text);
                memo.body = text;
                session.persist(memo);
            }));
            work.accept(Session.of(unit.open()));
            assertThat(unit.rows("select count(*) from Memo where id < 100")).containsExactly("" + TEXTS.size());
        });
    }

    private static List<Object> grouped(
            Session session, BiFunction<CriteriaBuilder, Expression<String>, Expression<?>> key, int id) {
        CriteriaBuilder builder = session.getCriteriaBuilder();
        CriteriaQuery<Object> query = builder.createQuery();
        Root<Memo> memo = query.from(Memo.class);
        Expression<?> value = key.apply(builder, memo.get("body"));
        return session.createQuery(query.select(value)
                        .where(builder.equal(memo.get("id"), id))
                        .groupBy(value))
                .getResultList();
    }

    @DatabaseTest
    void valuesAreBoundOrEscaped(TestDatabase database) {
        withMemos(database, session -> {
            for (String text : TEXTS) {
                int id = TEXTS.indexOf(text);
                String literal = "'" + text.replace("'", "''") + "'";
                assertThat(session.createQuery(
                                        "select id from Memo where body = " + literal + " and body in ?1 and body = ?2",
                                        Integer.class)
                                .setParameter(1, List.of(text, NASTY))
                                .setParameter(2, text)
                                .getResultList())
                        .containsExactly(id);
                // Where an expression is grouped by, its values are written into the SQL.
                assertThat(session.createQuery(
                                        "select body || ?1 from Memo where id = ?2 group by body || ?1", String.class)
                                .setParameter(1, text)
                                .setParameter(2, id)
                                .getResultList())
                        .containsExactly(text + text);
                assertThat(grouped(
                                session,
                                (b, body) -> b.concat(body, b.function("lower", String.class, b.literal(text))),
                                id))
                        .containsExactly(text + text.toLowerCase(Locale.ROOT));
                assertThat(session.createNativeQuery(
                                        "select id from Memo where body in :list and body = :text", Integer.class)
                                .setParameter("list", List.of(text))
                                .setParameter("text", text)
                                .getSingleResult())
                        .isEqualTo(id);
            }
            for (char c : new char[] {'\'', '\\', '?', '"'}) {
                int id = TEXTS.indexOf("" + c);
                assertThat(grouped(session, (b, body) -> b.trim(c, b.concat(body, "x")), id))
                        .containsExactly("x");
                assertThat(session.list(Select.from(Memo.class)
                                .where((b, memo) -> b.like(memo.get("body"), c + "%" + c + "_", c))))
                        .extracting(memo -> memo.body)
                        .containsExactly("%_");
                assertThat(session.list(Select.from(Memo.class).where("body like ?", "" + c)))
                        .extracting(memo -> memo.id)
                        .containsExactly(id);
            }
        });
    }

    @DatabaseTest
    void textsOfTheMappingAreEscapedInTheSchemaAndInQueries(TestDatabase database) {
        withMemos(database, session -> {
            Secret secret = new Secret();
            secret.id = 100;
            secret.seal = Seal.ODD;
            secret.oddlyNamed = 7;
            session.getEntityManagerFactory().runInTransaction(writer -> writer.persist(secret));

            assertThat(session.createQuery(
                                    "select oddlyNamed, seal, type(s) from Secret s where seal = ODD", Object[].class)
                            .getSingleResult())
                    .containsExactly(7, Seal.ODD, Secret.class);
        });
    }

    @DatabaseTest
    void theStringsOfNativeSqlAreReadAsTheConnectionReadsThem(TestDatabase database) {
        withMemos(database, session -> {
            boolean escapes = session.createNativeQuery("select '\\\\' from Memo where id = 0")
                    .getSingleResult()
                    .equals("\\");
            String backslash = escapes ? "'\\\\'" : "'\\'";
            String quote = escapes ? "'\\''" : "''''";

            for (String literal : List.of(backslash, quote)) {
                assertThat(session.createNativeQuery(
                                        "select count(*) from Memo where body = " + literal
                                                + " and id < :most and body <> ':no'",
                                        Integer.class)
                                .setParameter("most", 100)
                                .getSingleResult())
                        .isEqualTo(1);
            }
        });
    }

    @DatabaseTest
    void namesAreCheckedOrQuotedOrNeverSent(TestDatabase database) {
        Unit unit = database.unit(Memo.class, Secret.class);
        unit.persist(new Memo());
        Session session = Session.of(unit.open());
        CriteriaBuilder builder = session.getCriteriaBuilder();
        for (String text : Stream.concat(TEXTS.stream(), Stream.of("$a$", "a.$$", "a..b", "abs(1) from Memo --", ""))
                .toList()) {
            unit.recorder().clear();
            assertThatIllegalArgumentException()
                    .as(text)
                    .isThrownBy(() -> grouped(session, (b, body) -> b.function(text, String.class, body), 0));
            assertThatIllegalArgumentException()
                    .as(text)
                    .isThrownBy(() -> builder.createQuery().from(Memo.class).get(text));
            assertThatIllegalArgumentException()
                    .as(text)
                    .isThrownBy(() -> session.createQuery("select cast(id as " + text + ") from Memo"));
            assertThatIllegalArgumentException()
                    .as(text)
                    .isThrownBy(() -> session.createQuery("from Memo").setHint("athanor.load." + text, "JOIN"));
            assertThatIllegalArgumentException()
                    .as(text)
                    .isThrownBy(
                            () -> session.createQuery("from Memo").setHint("jakarta.persistence.lock.timeout", text));
            assertThat(unit.recorder().statements()).isEmpty();

            CriteriaQuery<Tuple> query = builder.createTupleQuery();
            query.select(builder.tuple(query.from(Memo.class).get("id").alias(text)));
            assertThat(session.createQuery(query)
                            .setHint("org.hibernate.comment", text)
                            .getSingleResult()
                            .get(text))
                    .isEqualTo(0);
            assertThat(unit.recorder().statements().get(0).plainSql()).isEqualTo("select m1.id from memo m1");
        }
        for (String name : List.of(
                "x(); delete from Memo; --",
                "x\"(); delete from Memo; --",
                "x`(); delete from Memo; -- ",
                "abs(1)}; delete from Memo; {call x")) {
            assertThatThrownBy(() -> session.createStoredProcedureQuery(name).execute())
                    .as(name)
                    .isInstanceOf(PersistenceException.class);
        }
        assertThat(unit.rows("select count(*) from Memo")).containsExactly("1");
    }
}
