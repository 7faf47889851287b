package io.athanor.internal.jdbc;

import jdk.jfr.Category;
import jdk.jfr.Description;
import jdk.jfr.Event;
import jdk.jfr.FlightRecorder;
import jdk.jfr.Label;
import jdk.jfr.Name;
import org.jspecify.annotations.Nullable;

/**
 * Events for the JDK's Flight Recorder. Loading an event class starts the recorder's machinery, which takes longer than
 * booting a unit, so none is touched until someone else has started it. A begun event is passed on as a plain object.
 */
public final class FlightRecording {
    private static final boolean PRESENT = isVisible();

    private FlightRecording() {}

    /** A runtime may lack the module, and a server may hide it from applications. */
    private static boolean isVisible() {
        try {
            return FlightRecording.class
                    .getModule()
                    .canRead(Class.forName("jdk.jfr.FlightRecorder", false, FlightRecording.class.getClassLoader())
                            .getModule());
        } catch (ClassNotFoundException e) {
            return false;
        }
    }

    private static boolean isOn() {
        return PRESENT && FlightRecorder.isInitialized();
    }

    static @Nullable Object beginStatement() {
        return isOn() ? StatementSent.started() : null;
    }

    static void endStatement(@Nullable Object begun, String sql, int batchSize) {
        if (begun != null) {
            StatementSent.finish(begun, sql, batchSize);
        }
    }

    public static @Nullable Object beginFlush() {
        return isOn() ? Flushed.started() : null;
    }

    public static void endFlush(@Nullable Object begun, long statements) {
        if (begun != null) {
            Flushed.finish(begun, statements);
        }
    }

    @Name("io.athanor.Statement")
    @Label("SQL Statement")
    @Description("A statement, from sending it to the database's answer")
    @Category("Athanor")
    static final class StatementSent extends Event {
        @Label("SQL")
        String sql = "";

        @Label("Batch Size")
        int batchSize;

        static Object started() {
            StatementSent event = new StatementSent();
            event.begin();
            return event;
        }

        static void finish(Object begun, String sql, int batchSize) {
            StatementSent event = (StatementSent) begun;
            event.sql = sql;
            event.batchSize = batchSize;
            event.commit();
        }
    }

    @Name("io.athanor.Flush")
    @Label("Flush")
    @Description("Finding a session's changes and writing them")
    @Category("Athanor")
    static final class Flushed extends Event {
        @Label("Statements")
        long statements;

        static Object started() {
            Flushed event = new Flushed();
            event.begin();
            return event;
        }

        static void finish(Object begun, long statements) {
            Flushed event = (Flushed) begun;
            event.statements = statements;
            event.commit();
        }
    }
}
