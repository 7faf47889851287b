package io.athanor.tck.immediate;

import static org.assertj.core.api.Assertions.assertThat;

import io.athanor.annotations.IdOf;
import io.athanor.tck.support.DatabaseTest;
import io.athanor.tck.support.Enhanced;
import io.athanor.tck.support.Entities;
import io.athanor.tck.support.Unit;
import jakarta.persistence.CascadeType;
import jakarta.persistence.Entity;
import jakarta.persistence.EntityManager;
import jakarta.persistence.FetchType;
import jakarta.persistence.GeneratedValue;
import jakarta.persistence.Id;
import jakarta.persistence.ManyToOne;
import org.junit.jupiter.api.BeforeEach;

@Entities({IdOfTest.Writer.class, IdOfTest.Essay.class})
class IdOfTest {
    @Entity
    static class Writer {
        @Id
        @GeneratedValue
        Long id;

        String name;

        Writer() {}

        Writer(String name) {
            this.name = name;
        }

        String name() {
            return name;
        }
    }

    @Entity
    static class Essay {
        @Id
        long id;

        @ManyToOne(fetch = FetchType.LAZY, cascade = CascadeType.PERSIST)
        Writer writer;

        @IdOf("writer")
        Long writerId;
    }

    private final Writer ada = new Writer("Ada");
    private final Writer bo = new Writer("Bo");

    @BeforeEach
    void store(Unit unit) {
        Essay essay = new Essay();
        essay.writer = ada;
        unit.persist(essay, bo);
    }

    @DatabaseTest
    void isReadAndFilteredWithoutTheTarget(Unit unit) {
        assertThat(unit.sentBy(session -> assertThat(
                                session.createQuery("select e from Essay e where e.writerId = ?1", Essay.class)
                                        .setParameter(1, ada.id)
                                        .getSingleResult()
                                        .writerId)
                        .isEqualTo(ada.id)))
                .containsExactly("select essay");
        assertThat(unit.recorder().statements().get(0).plainSql()).doesNotContain("join");
    }

    @DatabaseTest
    void settingTheIdChangesTheRelationshipWithoutAQuery(Unit unit) {
        EntityManager session = unit.begin();
        Essay essay = session.find(Essay.class, 0L);

        assertThat(unit.sentDuring(() -> {
                    essay.writerId = bo.id;
                    session.flush();
                }))
                .containsExactly("update essay");
        assertThat(essay.writer.name()).isEqualTo("Bo");
    }

    @DatabaseTest
    void aNewTargetGivesItsIdAtFlush(Unit unit) {
        EntityManager session = unit.begin();
        Essay essay = session.find(Essay.class, 0L);

        essay.writer = new Writer("Cleo");
        session.flush();

        assertThat(essay.writerId).isNotNull().isEqualTo(essay.writer.id);
    }

    @DatabaseTest
    void newAndDetachedEntitiesMayGiveOnlyTheId(Unit unit) {
        Essay added = new Essay();
        added.id = 1;
        added.writerId = ada.id;
        Essay detached = unit.fromTransaction(session -> session.find(Essay.class, 0L));
        detached.writerId = bo.id;

        unit.inTransaction(session -> {
            session.persist(added);
            session.merge(detached);
        });

        assertThat(unit.rows("select w.name from Essay e join Writer w on w.id = e.writer_id order by e.id"))
                .containsExactly("Bo", "Ada");
    }

    @DatabaseTest
    @Enhanced
    void eachFollowsTheOtherAtOnce(Unit unit) {
        EntityManager session = unit.begin();
        Essay essay = session.find(Essay.class, 0L);

        assertThat(unit.sentDuring(() -> {
                    essay.writerId = bo.id;
                    assertThat(essay.writer).isSameAs(session.getReference(Writer.class, bo.id));
                    essay.writer = session.getReference(Writer.class, ada.id);
                    assertThat(essay.writerId).isEqualTo(ada.id);
                    essay.writerId = null;
                    assertThat(essay.writer).isNull();
                }))
                .isEmpty();
    }
}
