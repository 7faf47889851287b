package io.athanor.tck.mapping;

import static org.assertj.core.api.Assertions.assertThat;

import io.athanor.tck.support.DatabaseTest;
import io.athanor.tck.support.Entities;
import io.athanor.tck.support.Unit;
import jakarta.persistence.CascadeType;
import jakarta.persistence.Embeddable;
import jakarta.persistence.EmbeddedId;
import jakarta.persistence.Entity;
import jakarta.persistence.GeneratedValue;
import jakarta.persistence.GenerationType;
import jakarta.persistence.Id;
import jakarta.persistence.IdClass;
import jakarta.persistence.ManyToOne;
import jakarta.persistence.OneToMany;
import java.util.ArrayList;
import java.util.List;

/** Ids that hold entities, which the standard leaves out and applications written for Hibernate have. */
@Entities({EntityInIdTest.Course.class, EntityInIdTest.Seat.class, EntityInIdTest.Lesson.class})
class EntityInIdTest {

    @Entity
    static class Course {
        @Id
        @GeneratedValue(strategy = GenerationType.IDENTITY)
        Long id;

        String title = "alchemy";

        @OneToMany(mappedBy = "id.course", cascade = CascadeType.ALL)
        List<Seat> seats = new ArrayList<>();
    }

    @Embeddable
    record SeatId(@ManyToOne Course course, int place) {}

    @Entity
    static class Seat {
        @EmbeddedId
        SeatId id;

        String holder = "nobody";
    }

    record LessonId(Course course, int week) {}

    @Entity
    @IdClass(LessonId.class)
    static class Lesson {
        @Id
        @ManyToOne
        Course course;

        @Id
        int week;

        @ManyToOne
        Seat speaker;
    }

    @DatabaseTest
    void theyAreStoredFoundQueriedMergedAndRemoved(Unit unit) {
        Course course = new Course();
        Seat seat = new Seat();
        seat.id = new SeatId(course, 7);
        course.seats.add(seat);
        Lesson lesson = new Lesson();
        lesson.course = course;
        lesson.week = 3;
        lesson.speaker = seat;
        unit.persist(course, lesson);

        assertThat(unit.factory().getPersistenceUnitUtil().getIdentifier(lesson))
                .isEqualTo(new LessonId(course, 3));
        seat.holder = "Flamel";
        unit.inTransaction(session -> session.merge(seat));
        unit.inTransaction(session -> {
            Lesson found = session.find(Lesson.class, new LessonId(course, 3));
            assertThat(found.speaker.holder).isEqualTo("Flamel");
            assertThat(found.speaker.id.course()).isSameAs(found.course);
            assertThat(found.course.seats).containsExactly(session.find(Seat.class, new SeatId(course, 7)));
            assertThat(session.createQuery("select s.id from Seat s where s.id.course.title = 'alchemy' and s.id = :id")
                            .setParameter("id", seat.id)
                            .getResultList())
                    .containsExactly(found.speaker.id);
            assertThat(session.getMetamodel().entity(Seat.class).getIdType().getJavaType())
                    .isEqualTo(SeatId.class);
            session.remove(found);
            session.remove(found.course);
        });
        assertThat(unit.rows("select holder from Seat")).isEmpty();
    }
}
