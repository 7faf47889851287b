package io.athanor.internal.schema;

import io.athanor.internal.config.Settings;
import io.athanor.internal.jdbc.Database;
import io.athanor.internal.sql.ddl.SchemaDefinition;
import jakarta.persistence.PersistenceConfiguration;
import jakarta.persistence.PersistenceException;
import jakarta.persistence.SchemaManager;
import jakarta.persistence.SchemaValidationException;
import java.lang.System.Logger.Level;
import java.util.ArrayList;
import java.util.List;
import java.util.Objects;
import java.util.concurrent.atomic.AtomicBoolean;
import java.util.function.Consumer;
import java.util.function.Supplier;

/** The standard's schema generation: what the settings ask for at boot, and what the application asks for later. */
public final class SchemaTool implements SchemaManager {
    private static final String PREFIX = "jakarta.persistence.schema-generation.";
    private static final String LOAD_SCRIPT = "jakarta.persistence.sql-load-script-source";

    private enum Action {
        NONE,
        CREATE,
        DROP_AND_CREATE,
        DROP,
        VALIDATE;

        boolean drops() {
            return this == DROP || this == DROP_AND_CREATE;
        }

        boolean creates() {
            return this == CREATE || this == DROP_AND_CREATE;
        }
    }

    private enum Source {
        METADATA,
        SCRIPT,
        METADATA_THEN_SCRIPT,
        SCRIPT_THEN_METADATA
    }

    private final Supplier<SchemaDefinition> schema;
    private final Database database;
    private final Settings settings;
    private final ScriptFiles files;

    /** @param schema asked only when there is something to do, which at most starts there is not */
    public SchemaTool(
            Supplier<SchemaDefinition> schema, Database database, Settings settings, ClassLoader classLoader) {
        this.schema = schema;
        this.database = database;
        this.settings = settings;
        this.files = new ScriptFiles(settings, classLoader, database.dialect());
    }

    /** Does what the {@code jakarta.persistence.schema-generation} settings ask for, which may be nothing. */
    public void generate() {
        Action scripts = settings.choice(PersistenceConfiguration.SCHEMAGEN_SCRIPTS_ACTION, Action.class);
        Action action = settings.choice(PersistenceConfiguration.SCHEMAGEN_DATABASE_ACTION, Action.class);
        boolean schemas = settings.flag(PREFIX + "create-database-schemas", false)
                || settings.flag("jakarta.persistence.create-database-schemas", false);
        if (scripts != null) {
            writeScripts(scripts, schemas);
        }
        if (action != null) {
            applyToDatabase(action, schemas);
        } else if (scripts == null || scripts == Action.NONE) {
            load();
        }
    }

    private void applyToDatabase(Action action, boolean schemas) {
        if (action.drops()) {
            drop(false);
        }
        if (action.creates()) {
            create(schemas);
        }
        if (action == Action.VALIDATE) {
            try {
                validate();
            } catch (SchemaValidationException e) {
                throw new PersistenceException(e.getMessage(), e);
            }
        }
    }

    private void writeScripts(Action action, boolean schemas) {
        if (action == Action.VALIDATE) {
            throw new PersistenceException(
                    PersistenceConfiguration.SCHEMAGEN_SCRIPTS_ACTION + " cannot be 'validate'. Set "
                            + PersistenceConfiguration.SCHEMAGEN_DATABASE_ACTION + " to that instead.");
        }
        SchemaStatements statements =
                new SchemaStatements(schema.get(), database.dialect().ddl());
        List<String> drop = new ArrayList<>();
        List<String> create = new ArrayList<>();
        if (action.drops()) {
            fromSources("drop", () -> drop.addAll(statements.drop()), script -> drop.addAll(script.texts()));
        }
        if (action.creates()) {
            fromSources(
                    "create", () -> create.addAll(statements.create(schemas)), script -> create.addAll(script.texts()));
        }
        String dropTarget = targetSetting("drop");
        String createTarget = targetSetting("create");
        if (action == Action.DROP_AND_CREATE && Objects.equals(settings.get(dropTarget), settings.get(createTarget))) {
            drop.addAll(create);
            files.write(createTarget, drop);
            return;
        }
        // Of two scripts, the standard has only those written that have a target.
        if (action == Action.DROP || (action.drops() && settings.get(dropTarget) != null)) {
            files.write(dropTarget, drop);
        }
        if (action == Action.CREATE || (action.creates() && settings.get(createTarget) != null)) {
            files.write(createTarget, create);
        }
    }

    /** The constants of {@link PersistenceConfiguration} spell these two otherwise than the specification does. */
    private String targetSetting(String kind) {
        String constant = PREFIX + kind + "-target";
        return settings.get(constant) != null ? constant : PREFIX + "scripts." + kind + "-target";
    }

    /** Runs the steps that the settings choose for creating or dropping, in their order. */
    private void fromSources(String kind, Runnable metadata, Consumer<SqlScript> script) {
        String scriptSetting = PREFIX + kind + "-script-source";
        boolean hasScript = settings.text(scriptSetting) != null;
        Source chosen = settings.choice(PREFIX + kind + "-source", Source.class);
        Source source = chosen != null ? chosen : hasScript ? Source.SCRIPT : Source.METADATA;
        if (source != Source.METADATA && !hasScript) {
            throw new PersistenceException(
                    PREFIX + kind + "-source asks for a script. Name it in " + scriptSetting + ".");
        }
        List<SqlScript> scripts = source == Source.METADATA ? List.of() : files.read(scriptSetting);
        if (source == Source.METADATA || source == Source.METADATA_THEN_SCRIPT) {
            metadata.run();
        }
        scripts.forEach(script);
        if (source == Source.SCRIPT_THEN_METADATA) {
            metadata.run();
        }
    }

    /** Creates what is missing. The load script runs unless every table was there already, with its data. */
    @Override
    public void create(boolean createSchemas) {
        AtomicBoolean fresh = new AtomicBoolean(schema.get().tables().isEmpty());
        database.administer(
                false,
                runner -> fromSources(
                        "create",
                        () -> {
                            if (new LiveSchema(schema.get(), runner).create(createSchemas)) {
                                fresh.set(true);
                            }
                        },
                        script -> {
                            if (script.create(runner)) {
                                fresh.set(true);
                            }
                        }));
        if (fresh.get()) {
            load();
        } else if (settings.get(LOAD_SCRIPT) != null) {
            System.getLogger("io.athanor.schema")
                    .log(Level.INFO, "The tables exist, so the load script is not run again.");
        }
    }

    @Override
    public void drop(boolean dropSchemas) {
        database.administer(
                false,
                runner -> fromSources(
                        "drop",
                        () -> new LiveSchema(schema.get(), runner).drop(dropSchemas),
                        script -> script.drop(runner)));
    }

    @Override
    public void validate() throws SchemaValidationException {
        List<String> faults = new ArrayList<>();
        database.administer(false, runner -> faults.addAll(new SchemaCheck(runner).faults(schema.get())));
        if (!faults.isEmpty()) {
            throw new SchemaValidationException(
                    "The database does not match the mapping:\n - " + String.join("\n - ", faults),
                    faults.stream().map(PersistenceException::new).toArray(Exception[]::new));
        }
    }

    @Override
    public void truncate() {
        List<SqlScript> scripts = files.read(LOAD_SCRIPT);
        database.administer(true, runner -> {
            new Truncation(schema.get(), runner).run();
            scripts.forEach(script -> script.run(runner));
        });
    }

    private void load() {
        List<SqlScript> scripts = files.read(LOAD_SCRIPT);
        if (!scripts.isEmpty()) {
            database.administer(true, runner -> scripts.forEach(script -> script.run(runner)));
        }
    }
}
