package io.athanor.internal.schema;

import io.athanor.internal.dialect.Failure;
import io.athanor.internal.jdbc.SqlRunner;
import jakarta.persistence.PersistenceException;
import java.lang.System.Logger.Level;
import java.sql.SQLException;
import java.util.List;
import java.util.function.Predicate;

/** The statements of a script, each with the line that it starts on. */
record SqlScript(String name, List<Command> commands) {

    record Command(int line, String text) {}

    List<String> texts() {
        return commands.stream().map(Command::text).toList();
    }

    void run(SqlRunner runner) {
        run(runner, failure -> false);
    }

    /** Passes over what exists already, as creating from the mappings does, and tells whether nothing did. */
    boolean create(SqlRunner runner) {
        return run(
                runner,
                failure -> failure.getCause() instanceof SQLException cause
                        && runner.database().dialect().classify(cause).kind() == Failure.Kind.ALREADY_EXISTS);
    }

    /** Goes on after any failure, since what it drops may not have been created yet. */
    void drop(SqlRunner runner) {
        run(runner, failure -> true);
    }

    private boolean run(SqlRunner runner, Predicate<PersistenceException> harmless) {
        boolean clean = true;
        for (Command command : commands) {
            try {
                runner.execute(command.text());
            } catch (PersistenceException e) {
                if (!harmless.test(e)) {
                    throw new PersistenceException(failure(command, e), e.getCause());
                }
                System.getLogger("io.athanor.schema").log(Level.WARNING, failure(command, e));
                clean = false;
            }
        }
        return clean;
    }

    /** The line stands in for the statement's text, which holds data. */
    private String failure(Command command, PersistenceException exception) {
        String reason = exception.getCause() == null
                ? exception.getMessage()
                : exception.getCause().getMessage();
        return name + ", line " + command.line() + ": " + reason;
    }
}
