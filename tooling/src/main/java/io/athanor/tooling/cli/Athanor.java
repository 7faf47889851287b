package io.athanor.tooling.cli;

import jakarta.persistence.PersistenceException;
import java.io.IOException;
import picocli.CommandLine;
import picocli.CommandLine.Command;

/** {@code java -jar athanor-tooling-cli.jar}. It exits with 0, with 1 if {@code diff} finds drift, and with 2 on any error. */
@Command(
        name = "athanor",
        description = "Schemas and entities, from one another.",
        subcommands = {DdlCommand.class, DiffCommand.class, GenerateCommand.class, DiagramCommand.class})
public final class Athanor {
    static final int DRIFT = 1;
    static final int ERROR = 2;

    @CommandLine.Option(
            names = {"-h", "--help"},
            usageHelp = true,
            scope = CommandLine.ScopeType.INHERIT,
            description = "Shows this help.")
    boolean help;

    private Athanor() {}

    public static void main(String[] arguments) {
        System.exit(commandLine().execute(arguments));
    }

    static CommandLine commandLine() {
        return new CommandLine(new Athanor())
                .setExitCodeExceptionMapper(failure -> ERROR)
                .setExecutionExceptionHandler((failure, command, parsed) -> {
                    if (!(failure instanceof PersistenceException || failure instanceof IOException)) {
                        throw failure;
                    }
                    command.getErr().println(failure.getMessage());
                    return ERROR;
                });
    }
}
