package io.athanor.internal.boot;

import io.athanor.internal.config.Setting;
import io.athanor.internal.config.Settings;
import io.athanor.internal.jdbc.Database;
import io.athanor.internal.mapping.MappingSources;
import io.athanor.internal.mapping.ModelAdditions;
import io.athanor.internal.mapping.ModelBuilder;
import io.athanor.internal.model.Model;
import io.athanor.internal.schema.SchemaTool;
import io.athanor.internal.session.AthanorSessionFactory;
import io.athanor.internal.session.UnitServices;
import io.athanor.internal.transaction.Transactions;
import jakarta.persistence.EntityManagerFactory;
import jakarta.persistence.PersistenceConfiguration;
import jakarta.persistence.PersistenceUnitTransactionType;
import jakarta.persistence.SharedCacheMode;
import jakarta.persistence.ValidationMode;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import org.jspecify.annotations.Nullable;

/** Starts a persistence unit. */
public final class Boot {
    private static final String TRANSACTION_TYPE = "jakarta.persistence.transactionType";
    private static final String VALIDATION_MODE = "jakarta.persistence.validation.mode";

    static {
        // As a named module it would not see an optional library that is on the class path, where build tools put
        // those.
        Boot.class.getModule().addReads(Boot.class.getClassLoader().getUnnamedModule());
    }

    private Boot() {}

    /** As {@link #start}, where no container has the say over threads. */
    public static EntityManagerFactory startStandalone(UnitDescriptor unit, @Nullable Map<?, ?> overrides) {
        Preloading.startOnce();
        return start(unit, overrides, false);
    }

    /** Starts a factory for a container. The properties that the caller gives win over those of the unit. */
    public static EntityManagerFactory start(UnitDescriptor unit, @Nullable Map<?, ?> overrides) {
        return start(unit, overrides, true);
    }

    private static EntityManagerFactory start(UnitDescriptor unit, @Nullable Map<?, ?> overrides, boolean inContainer) {
        Settings settings = unit.settings(overrides);
        PersistenceUnitTransactionType transactionType = transactionType(unit, settings);
        ValidationMode validationMode = Objects.requireNonNullElse(
                settings.choice(VALIDATION_MODE, ValidationMode.class), unit.validationMode());
        Beans beans = new Beans(settings.get(Settings.BEAN_MANAGER), unit.classLoader());
        MappingSources sources = sources(unit, settings, beans);
        ModelAdditions mappings = ModelBuilder.build(sources, sources.delimitsIdentifiers());
        Database database = Database.open(settings, transactionType, unit.classLoader());
        AutoCloseable opened = database;
        try {
            if (sources.delimitsIdentifiers() && FoldedTables.found(mappings.model(), database, settings)) {
                mappings = ModelBuilder.build(sources, false);
            }
            Model model = mappings.model();
            database.dialect().values().expect(model::schema);
            SchemaTool schema = new SchemaTool(model::schema, database, settings, unit.classLoader());
            EntityManagerFactory factory = new AthanorSessionFactory(new UnitServices(
                    unit.name(),
                    settings,
                    mappings,
                    database,
                    new Transactions(database, inContainer),
                    schema,
                    transactionType,
                    validationMode,
                    List.of(beans)));
            opened = factory;
            StaticMetamodels.fill(model, factory);
            // Last, so that a unit that cannot start leaves the database as it was.
            schema.generate();
            return factory;
        } catch (RuntimeException | Error failure) {
            closeAfter(failure, opened);
            throw failure;
        }
    }

    /** Does what the schema generation settings ask for, with no factory. */
    public static void generateSchema(UnitDescriptor unit, @Nullable Map<?, ?> overrides) {
        Settings settings = unit.settings(overrides);
        Model model = model(unit, settings);
        try (Database database = Database.open(settings, transactionType(unit, settings), unit.classLoader())) {
            new SchemaTool(model::schema, database, settings, unit.classLoader()).generate();
        }
    }

    /** Builds and checks a unit's model, with no database. */
    public static Model model(UnitDescriptor unit) {
        return model(unit, unit.settings(null));
    }

    private static Model model(UnitDescriptor unit, Settings settings) {
        MappingSources sources = sources(unit, settings, new Beans(null, unit.classLoader()));
        return ModelBuilder.build(sources, sources.delimitsIdentifiers()).model();
    }

    private static PersistenceUnitTransactionType transactionType(UnitDescriptor unit, Settings settings) {
        return Objects.requireNonNullElse(
                settings.choice(TRANSACTION_TYPE, PersistenceUnitTransactionType.class), unit.transactionType());
    }

    private static MappingSources sources(UnitDescriptor unit, Settings settings, Beans beans) {
        UnitContents contents = new UnitContents(unit);
        SharedCacheMode cacheMode = Objects.requireNonNullElse(
                settings.choice(PersistenceConfiguration.CACHE_MODE, SharedCacheMode.class), unit.cacheMode());
        return new MappingSources(
                unit.name(),
                contents.classes(),
                contents.packages(),
                contents.mappingFiles(),
                cacheMode,
                settings.flag(Setting.TWO_WAY),
                settings.flag(Setting.LOG_VALUES),
                unit.classLoader(),
                beans);
    }

    private static void closeAfter(Throwable failure, AutoCloseable opened) {
        try {
            opened.close();
        } catch (Exception e) {
            failure.addSuppressed(e);
        }
    }
}
