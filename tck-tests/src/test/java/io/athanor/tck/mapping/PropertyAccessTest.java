package io.athanor.tck.mapping;

import static org.assertj.core.api.Assertions.assertThat;

import io.athanor.tck.support.DatabaseTest;
import io.athanor.tck.support.TestDatabase;
import io.athanor.tck.support.Unit;
import io.athanor.tck.support.Warnings;
import jakarta.persistence.Access;
import jakarta.persistence.AccessType;
import jakarta.persistence.Column;
import jakarta.persistence.Entity;
import jakarta.persistence.Id;
import jakarta.persistence.LockModeType;
import jakarta.persistence.MappedSuperclass;
import jakarta.persistence.Transient;
import jakarta.persistence.Version;
import java.util.List;

/** Which getter stands for a property, and what a subclass can say of an inherited one. */
class PropertyAccessTest {

    @MappedSuperclass
    @Access(AccessType.PROPERTY)
    abstract static class Catalogued {
        @Id
        @Column(name = "shelf_mark")
        abstract String getMark();

        abstract void setMark(String mark);
    }

    @Entity(name = "Atlas")
    @Access(AccessType.FIELD)
    static class Atlas extends Catalogued {
        String mark;
        int pages;

        @Override
        String getMark() {
            return mark;
        }

        @Override
        void setMark(String mark) {
            this.mark = mark;
        }
    }

    @DatabaseTest
    void theFieldBehindAnAbstractGetterKeepsTheGettersMapping(TestDatabase db) {
        Unit unit = db.unit(Atlas.class);
        Atlas atlas = new Atlas();
        atlas.mark = "G1";
        atlas.pages = 90;
        unit.persist(atlas);

        assertThat(unit.rows("select pages from Atlas where shelf_mark = 'G1'")).containsExactly("90");
        assertThat(unit.find(Atlas.class, "G1").mark).isEqualTo("G1");
    }

    @Entity(name = "Pamphlet")
    abstract static class Pamphlet extends Catalogued {}

    @Entity(name = "Leaflet")
    @Access(AccessType.FIELD)
    static class Leaflet extends Pamphlet {
        String mark = "L1";

        @Override
        String getMark() {
            return mark;
        }

        @Override
        void setMark(String mark) {
            this.mark = mark;
        }
    }

    @DatabaseTest(once = true)
    void soDoesOneBelowAnEntity(TestDatabase db) {
        Unit unit = db.unit(Leaflet.class);
        unit.persist(new Leaflet());

        assertThat(unit.rows("select shelf_mark from Pamphlet")).containsExactly("L1");
    }

    @MappedSuperclass
    @Access(AccessType.PROPERTY)
    abstract static class Revised extends Catalogued {
        @Version
        abstract int getRevision();

        abstract void setRevision(int revision);
    }

    @MappedSuperclass
    @Access(AccessType.FIELD)
    abstract static class Marked extends Revised {
        String mark = "M1";
    }

    @Entity(name = "Manual")
    @Access(AccessType.PROPERTY)
    static class Manual extends Marked {
        int revision;

        @Override
        String getMark() {
            return mark;
        }

        @Override
        void setMark(String mark) {
            this.mark = mark;
        }

        @Override
        @Column(name = "edition")
        int getRevision() {
            return revision;
        }

        @Override
        void setRevision(int revision) {
            this.revision = revision;
        }
    }

    @DatabaseTest(once = true)
    void aVersionStaysOneWhenItsImplementationNamesTheColumn(TestDatabase db) {
        Unit unit = db.unit(Manual.class);
        unit.persist(new Manual());

        unit.inTransaction(session -> session.find(Manual.class, "M1", LockModeType.OPTIMISTIC_FORCE_INCREMENT));

        assertThat(unit.rows("select edition from Manual where shelf_mark = 'M1'"))
                .containsExactly("1");
    }

    @Entity(name = "Lamp")
    static class Lamp {
        long id = 1;
        boolean lit;
        Boolean spare;
        String dimmed;

        @Id
        long getId() {
            return id;
        }

        void setId(long id) {
            this.id = id;
        }

        boolean isLit() {
            return lit;
        }

        @Transient
        String getLit() {
            return lit ? "on" : "off";
        }

        void setLit(boolean lit) {
            this.lit = lit;
        }

        @Transient
        boolean isSpare() {
            return Boolean.TRUE.equals(spare);
        }

        Boolean getSpare() {
            return spare;
        }

        void setSpare(Boolean spare) {
            this.spare = spare;
        }

        boolean isDimmed() {
            return dimmed != null;
        }

        String getDimmed() {
            return dimmed;
        }

        void setDimmed(String dimmed) {
            this.dimmed = dimmed;
        }
    }

    @DatabaseTest(once = true)
    void ofTwoGettersThePersistentOneIsTheProperty(TestDatabase db) {
        Unit unit = db.unit(Lamp.class);
        Lamp lamp = new Lamp();
        lamp.lit = true;
        lamp.spare = false;
        lamp.dimmed = "half";
        unit.persist(lamp);

        assertThat(unit.find(Lamp.class, 1L))
                .usingRecursiveComparison()
                .comparingOnlyFields("lit", "spare", "dimmed")
                .isEqualTo(lamp);
    }

    @MappedSuperclass
    static class Noted {
        long id = 1;
        String note = "kept";

        @Id
        long getId() {
            return id;
        }

        void setId(long id) {
            this.id = id;
        }

        String getNote() {
            return note;
        }

        void setNote(String note) {
            this.note = note;
        }
    }

    @Entity(name = "Slip")
    static class Slip extends Noted {
        @Override
        @Transient
        String getNote() {
            return note;
        }
    }

    @Entity(name = "PinkSlip")
    static class PinkSlip extends Slip {
        @Override
        @Column(name = "remark")
        String getNote() {
            return note;
        }
    }

    @DatabaseTest(once = true)
    void anOverridingGetterThatCannotChangeTheMappingIsReported(TestDatabase db) {
        List<String> warnings = Warnings.during(() -> db.unit(PinkSlip.class).persist(new PinkSlip()));

        assertThat(db.rows("select note from Slip")).containsExactly("kept");
        assertThat(warnings)
                .satisfiesExactly(
                        first -> assertThat(first)
                                .contains("$Slip.note: it is stored in spite of @Transient, since Noted maps it"),
                        second -> assertThat(second)
                                .contains("PinkSlip.note: the annotations on its getter have no effect"));
    }
}
