package io.athanor.tck.loading;

import io.athanor.tck.support.Entities;
import io.athanor.tck.support.TestDatabase;
import io.athanor.tck.support.Unit;
import jakarta.persistence.SharedCacheMode;

@Entities(
        value = {
            Orchard.Plot.class,
            Orchard.Grower.class,
            Orchard.Tree.class,
            Orchard.Variety.class,
            Orchard.Pest.class,
            Orchard.Moth.class,
            Orchard.Mite.class
        },
        rows = Orchard.class)
abstract class OrchardCase {
    /** With tables of its own, for a test that alters them or needs a setting. */
    static Unit ownOrchard(TestDatabase database, SharedCacheMode cache) {
        Unit unit = database.start(database.configuration(
                        OrchardCase.class.getAnnotation(Entities.class).value())
                .sharedCacheMode(cache));
        unit.inTransaction(new Orchard());
        return unit;
    }
}
