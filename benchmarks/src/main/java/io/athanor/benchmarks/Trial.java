package io.athanor.benchmarks;

import java.sql.SQLException;
import java.util.concurrent.ExecutionException;
import java.util.concurrent.TimeUnit;
import org.openjdk.jmh.annotations.Benchmark;
import org.openjdk.jmh.annotations.BenchmarkMode;
import org.openjdk.jmh.annotations.Level;
import org.openjdk.jmh.annotations.Mode;
import org.openjdk.jmh.annotations.OutputTimeUnit;
import org.openjdk.jmh.annotations.Scope;
import org.openjdk.jmh.annotations.Setup;
import org.openjdk.jmh.annotations.State;

/** What JMH times: the workload for which this JVM's {@link Worker} has set its stage. */
@State(Scope.Benchmark)
@BenchmarkMode(Mode.AverageTime)
@OutputTimeUnit(TimeUnit.MILLISECONDS)
public class Trial {
    private final Stage stage = Worker.stage();

    /** An operation takes a millisecond or so at least, so stopping the clock around each does no harm. */
    @Setup(Level.Invocation)
    public void reset() throws SQLException {
        stage.reset();
    }

    @Benchmark
    public void run() throws SQLException, InterruptedException, ExecutionException {
        stage.run();
    }
}
