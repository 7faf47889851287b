package io.athanor.internal.schema;

import io.athanor.internal.jdbc.SqlRunner;
import jakarta.persistence.PersistenceException;
import java.util.List;
import java.lang.System.Logger.Level;

/** The statements of a script, each with the line that it starts on. */
record SqlScript(String name, List<Command> commands) {

    record Command(int line, String text) {}

    List<String> texts() {
        return commands.stream().map(Command::text).toList();
    }

    void run(SqlRunner runner) {
        for (Command command : commands) {
            try {
                runner.execute(command.text());
            } catch (PersistenceException e) {
                throw new PersistenceException(failure(command, e), e.getCause());
            }
        }
    }

    /** Goes on after a failure, as a drop script must when what it drops has not been created yet. */
    void runLeniently(SqlRunner runner) {
        for (Command command : commands) {
            try {
                runner.execute(command.text());
            } catch (PersistenceException e) {
                System.getLogger("io.athanor.schema").log(Level.WARNING, failure(command, e));
            }
        }
    }

    /** The line stands in for the statement's text, which holds data. */
    private String failure(Command command, PersistenceException exception) {
        String reason = exception.getCause() == null ? exception.getMessage() : exception.getCause().getMessage();
        return name + ", line " + command.line() + ": " + reason;
    }
}
