package io.athanor.internal.boot;

import io.athanor.internal.config.Settings;
import io.athanor.internal.model.Model;
import io.athanor.internal.query.graph.EntityGraphs;
import io.athanor.internal.query.translate.QueryTranslator;
import io.athanor.internal.session.nativesql.NativeQueries;
import io.athanor.internal.session.query.Queries;
import java.util.function.Supplier;

/** What boot checks of a unit's mappings and named queries, with no database. The annotation processor runs it. */
public final class OfflineCheck {
    private OfflineCheck() {}

    /** Throws the {@code PersistenceException} that starting the unit would. */
    public static void run(UnitDescriptor unit) {
        Model model = Boot.model(unit);
        Supplier<QueryTranslator> noDatabase = () -> {
            throw new IllegalStateException("A check sends no SQL");
        };
        // Each of these checks its share of the declarations as it is made.
        new Queries(
                model,
                noDatabase,
                new EntityGraphs(model),
                Settings.of(unit.properties()),
                new NativeQueries(model).declared());
    }
}
