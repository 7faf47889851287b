package io.athanor.tck.format.first;

import jakarta.persistence.Embeddable;
import jakarta.persistence.EmbeddedId;
import jakarta.persistence.Entity;
import jakarta.persistence.GeneratedValue;
import jakarta.persistence.GenerationType;
import jakarta.persistence.Id;
import jakarta.persistence.IdClass;
import jakarta.persistence.ManyToOne;
import jakarta.persistence.SequenceGenerator;
import jakarta.persistence.TableGenerator;
import jakarta.persistence.Version;
import java.sql.Timestamp;
import java.time.Instant;
import java.time.LocalDateTime;
import java.util.ArrayList;
import java.util.List;
import java.util.UUID;

/** Each way to get an id, and each kind of version. */
final class Generators {
    static final List<Class<?>> ENTITIES = List.of(
            ByDefault.class,
            BySequence.class,
            BySingleSteps.class,
            ByDefaultTable.class,
            ByTable.class,
            ByIdentity.class,
            ByUuid.class,
            ByUuidText.class,
            ByKey.class,
            ByParts.class);

    @Entity
    static class ByDefault {
        @Id
        @GeneratedValue
        Long id;

        @Version
        int version;
    }

    @Entity
    static class BySequence {
        @Id
        @GeneratedValue(strategy = GenerationType.SEQUENCE, generator = "hundreds")
        @SequenceGenerator(name = "hundreds", initialValue = 100, allocationSize = 4)
        Long id;

        @Version
        Long version;
    }

    @Entity
    static class BySingleSteps {
        @Id
        @GeneratedValue(strategy = GenerationType.SEQUENCE)
        @SequenceGenerator(allocationSize = 1)
        Integer id;

        @Version
        Instant version;
    }

    @Entity
    static class ByDefaultTable {
        @Id
        @GeneratedValue(strategy = GenerationType.TABLE)
        Long id;

        @Version
        Timestamp version;
    }

    @Entity
    static class ByTable {
        @Id
        @GeneratedValue(strategy = GenerationType.TABLE, generator = "counters")
        @TableGenerator(name = "counters", initialValue = 20, allocationSize = 3)
        Long id;

        @Version
        LocalDateTime version;
    }

    @Entity
    static class ByIdentity {
        @Id
        @GeneratedValue(strategy = GenerationType.IDENTITY)
        Long id;

        @Version
        short version;
    }

    @Entity
    static class ByUuid {
        @Id
        @GeneratedValue(strategy = GenerationType.UUID)
        UUID id;
    }

    @Entity
    static class ByUuidText {
        @Id
        @GeneratedValue(strategy = GenerationType.UUID)
        String id;
    }

    @Embeddable
    record Key(String site, int slot) {}

    @Entity
    static class ByKey {
        @EmbeddedId
        Key id;
    }

    record Parts(Key owner, int part) {}

    @Entity
    @IdClass(Parts.class)
    static class ByParts {
        @Id
        @ManyToOne
        ByKey owner;

        @Id
        int part;
    }

    private Generators() {}

    /** Enough to use up the small blocks of ids, so that a generator which is off by one meets a row. */
    static List<Object> sample(int turn) {
        List<Object> sample = new ArrayList<>();
        for (int i = 0; i < 3; i++) {
            sample.addAll(List.of(
                    new ByDefault(),
                    new BySequence(),
                    new BySingleSteps(),
                    new ByDefaultTable(),
                    new ByTable(),
                    new ByIdentity()));
        }
        ByKey owner = new ByKey();
        owner.id = new Key("north", turn);
        ByParts part = new ByParts();
        part.owner = owner;
        part.part = 7;
        sample.addAll(List.of(new ByUuid(), new ByUuidText(), owner, part));
        return sample;
    }
}
