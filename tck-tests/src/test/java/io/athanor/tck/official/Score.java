package io.athanor.tck.official;

import java.io.IOException;
import java.io.PrintWriter;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.Queue;
import java.util.concurrent.ConcurrentLinkedQueue;
import java.util.logging.Handler;
import java.util.logging.Level;
import java.util.logging.LogRecord;
import java.util.logging.Logger;
import java.util.logging.SimpleFormatter;
import org.junit.platform.engine.TestExecutionResult;
import org.junit.platform.engine.support.descriptor.MethodSource;
import org.junit.platform.launcher.TestExecutionListener;
import org.junit.platform.launcher.TestIdentifier;
import org.junit.platform.launcher.TestPlan;

/**
 * Counts the TCK's results, and writes each failure to a file.
 *
 * <p>A TCK test logs what went wrong and then throws an exception that says only that it failed. So this takes the
 * place of the console in the log, and keeps what a failed test logged.
 */
final class Score extends Handler implements TestExecutionListener, AutoCloseable {
    private final Logger rootLogger = Logger.getLogger("");
    private final Handler[] console = rootLogger.getHandlers();
    private final Queue<LogRecord> logged = new ConcurrentLinkedQueue<>();
    private final PrintWriter report;
    private long enabled;
    private long passed;

    Score(Path report) throws IOException {
        this.report = new PrintWriter(Files.newBufferedWriter(report), true);
        Arrays.stream(console).forEach(rootLogger::removeHandler);
        rootLogger.addHandler(this);
    }

    static String name(MethodSource test) {
        return test.getClassName() + "#" + test.getMethodName();
    }

    long passed() {
        return passed;
    }

    /** Includes tests that never started because their class could not be set up. */
    long failed() {
        return enabled - passed;
    }

    @Override
    public void testPlanExecutionStarted(TestPlan plan) {
        enabled = plan.countTestIdentifiers(TestIdentifier::isTest);
    }

    @Override
    public void executionSkipped(TestIdentifier test, String reason) {
        if (test.isTest()) {
            enabled--;
        }
    }

    @Override
    public void executionStarted(TestIdentifier test) {
        logged.clear();
    }

    @Override
    public void executionFinished(TestIdentifier test, TestExecutionResult result) {
        if (result.getStatus() != TestExecutionResult.Status.SUCCESSFUL) {
            report.println("FAILED "
                    + (test.getSource().orElse(null) instanceof MethodSource method
                            ? name(method)
                            : test.getLegacyReportingName()));
            for (LogRecord entry : logged) {
                report.println("logged: " + new SimpleFormatter().formatMessage(entry));
                if (entry.getThrown() != null) {
                    entry.getThrown().printStackTrace(report);
                }
            }
            report.print("thrown: ");
            result.getThrowable().ifPresent(thrown -> thrown.printStackTrace(report));
            report.println();
        } else if (test.isTest()) {
            passed++;
        }
    }

    @Override
    public void publish(LogRecord entry) {
        if (entry.getLevel().intValue() >= Level.WARNING.intValue()) {
            logged.add(entry);
        }
    }

    @Override
    public void flush() {
        report.flush();
    }

    @Override
    public void close() {
        rootLogger.removeHandler(this);
        Arrays.stream(console).forEach(rootLogger::addHandler);
        report.close();
    }

    @Override
    public String toString() {
        return passed + " passed, " + failed() + " failed of " + enabled;
    }
}
