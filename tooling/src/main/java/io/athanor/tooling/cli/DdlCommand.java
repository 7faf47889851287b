package io.athanor.tooling.cli;

import jakarta.persistence.PersistenceConfiguration;
import java.io.PrintWriter;
import java.util.Map;
import picocli.CommandLine.Command;
import picocli.CommandLine.Option;
import picocli.CommandLine.Parameters;

@Command(name = "ddl", description = "Prints the statements that create a unit's schema. It needs no database.")
final class DdlCommand extends Subcommand {
    @Parameters(paramLabel = "UNIT", description = "The persistence unit.")
    String unit = "";

    @Option(names = "--database", required = true, description = "derby, postgresql, h2 or mariadb.")
    String database = "";

    @Option(names = "--drop", description = "Prints those that drop it instead.")
    boolean drop;

    @Override
    int run(PrintWriter out) {
        Map<String, Object> script = Map.of(
                PersistenceConfiguration.SCHEMAGEN_SCRIPTS_ACTION,
                drop ? "drop" : "create",
                drop
                        ? PersistenceConfiguration.SCHEMAGEN_DROP_TARGET
                        : PersistenceConfiguration.SCHEMAGEN_CREATE_TARGET,
                out,
                drop
                        ? PersistenceConfiguration.SCHEMAGEN_DROP_SOURCE
                        : PersistenceConfiguration.SCHEMAGEN_CREATE_SOURCE,
                "metadata");
        application.startOffline(unit, database, script).close();
        return 0;
    }
}
