package io.athanor.tooling.cli;

import io.athanor.SessionFactory;
import io.athanor.schema.SchemaDiff;
import java.io.PrintWriter;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Parameters;

@Command(
        name = "diff",
        description =
                "Prints the migration that brings a database up to a unit's mappings, and exits with 1 if there is one.")
final class DiffCommand extends Subcommand {
    @Parameters(paramLabel = "UNIT", description = "The persistence unit.")
    String unit = "";

    @Mixin
    Login login = new Login();

    @Override
    int run(PrintWriter out) {
        try (SessionFactory factory = application.start(unit, login.settings())) {
            SchemaDiff diff = factory.inspector().diff();
            out.print(diff.script());
            return diff.isEmpty() ? 0 : Athanor.DRIFT;
        }
    }
}
