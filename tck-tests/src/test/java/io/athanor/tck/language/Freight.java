package io.athanor.tck.language;

import io.athanor.tck.support.Unit;
import jakarta.persistence.ElementCollection;
import jakarta.persistence.Embeddable;
import jakarta.persistence.Entity;
import jakarta.persistence.FetchType;
import jakarta.persistence.Id;
import jakarta.persistence.ManyToMany;
import jakarta.persistence.ManyToOne;
import jakarta.persistence.OneToMany;
import java.util.List;
import java.util.Map;
import java.util.Set;

/** Trains of wagons, some of which carry a liquid or an ore. */
final class Freight {
    private Freight() {}

    @Entity(name = "Mine")
    static class Mine {
        @Id
        long id = 1;

        String name = "Deep";
    }

    @Entity(name = "Cargo")
    static class Cargo {
        @Id
        long id;

        @ManyToOne(fetch = FetchType.LAZY)
        Mine source;
    }

    @Entity(name = "Liquid")
    static class Liquid extends Cargo {
        Integer litres;
    }

    @Entity(name = "Ore")
    static class Ore extends Cargo {
        Integer tons;
    }

    @Embeddable
    static class Route {
        String via;

        @ManyToOne(fetch = FetchType.LAZY)
        Mine origin;
    }

    @Entity(name = "Wagon")
    static class Wagon {
        @Id
        long id;

        @ManyToOne(fetch = FetchType.LAZY)
        Cargo cargo;

        @ManyToOne(fetch = FetchType.LAZY)
        Train train;

        Route route;
    }

    @Entity(name = "Train")
    static class Train {
        @Id
        long id;

        @OneToMany(mappedBy = "train")
        List<Wagon> wagons;

        @ManyToMany
        Set<Cargo> manifest;

        @ElementCollection
        Map<String, Integer> stops;
    }

    /** Wagon 1 is empty, 2 has a liquid and 3 an ore. Train 1 has them all, and train 2 lists only the ore. */
    static void load(Unit unit) {
        unit.database()
                .execute(
                        "insert into Mine (id, name) values (1, 'Deep')",
                        "insert into Cargo (id, DTYPE, litres, tons, source_id) values (2, 'Liquid', 900, null, 1), (3, 'Ore', null, 4, 1)",
                        "insert into Train (id) values (1), (2)",
                        "insert into Train_Cargo (Train_id, manifest_id) values (1, 2), (1, 3), (2, 3)",
                        "insert into Train_stops (Train_id, stops_KEY, stops) values (1, 'Quay', 20)",
                        "insert into Wagon (id, cargo_id, train_id, via, origin_id) values (1, null, 1, 'north', 1), (2, 2, 1, null, null), (3, 3, 1, null, null)");
    }
}
