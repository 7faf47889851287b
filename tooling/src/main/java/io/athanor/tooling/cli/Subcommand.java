package io.athanor.tooling.cli;

import java.io.IOException;
import java.io.PrintWriter;
import java.util.Objects;
import java.util.concurrent.Callable;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Model.CommandSpec;
import picocli.CommandLine.Spec;

/** What all commands share: they run with the application's classes in view, and print to the command line's streams. */
abstract class Subcommand implements Callable<Integer> {
    @Mixin
    Application application = new Application();

    @Spec
    @Nullable
    CommandSpec spec;

    /** Returns the exit code. */
    abstract int run(PrintWriter out) throws IOException;

    final PrintWriter errors() {
        return Objects.requireNonNull(spec).commandLine().getErr();
    }

    @Override
    public final Integer call() throws IOException {
        PrintWriter out = Objects.requireNonNull(spec).commandLine().getOut();
        try {
            return application.within(() -> run(out));
        } finally {
            out.flush();
        }
    }
}
