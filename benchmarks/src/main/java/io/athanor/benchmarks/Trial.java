package io.athanor.benchmarks;

import io.agroal.api.AgroalDataSource;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.sql.SQLException;
import java.util.concurrent.ExecutionException;
import java.util.concurrent.TimeUnit;
import java.util.logging.Logger;
import org.openjdk.jmh.annotations.Benchmark;
import org.openjdk.jmh.annotations.BenchmarkMode;
import org.openjdk.jmh.annotations.Level;
import org.openjdk.jmh.annotations.Mode;
import org.openjdk.jmh.annotations.OutputTimeUnit;
import org.openjdk.jmh.annotations.Param;
import org.openjdk.jmh.annotations.Scope;
import org.openjdk.jmh.annotations.Setup;
import org.openjdk.jmh.annotations.State;
import org.openjdk.jmh.annotations.TearDown;

/** One contender at one workload on one database, in a JVM of its own. It leaves its checksum in a file. */
@State(Scope.Benchmark)
@BenchmarkMode(Mode.AverageTime)
@OutputTimeUnit(TimeUnit.MILLISECONDS)
@SuppressWarnings("NullAway.Init") // JMH sets the parameters and calls the set-up.
public class Trial {
    @Param
    public Database database;

    @Param
    public Workload workload;

    @Param
    public Contender contender;

    @Param("checksum")
    public String checksumFile;

    private AgroalDataSource pool;
    private Tables tables;
    private Work work;
    private long read;

    @Setup(Level.Trial)
    public void start() throws SQLException, ReflectiveOperationException {
        Logger.getLogger("").setLevel(java.util.logging.Level.WARNING);
        pool = database.pool();
        tables = new Tables(pool, database, workload);
        work = contender.start(pool, database);
    }

    /** An operation takes a millisecond or more, so stopping the clock around each does no harm. */
    @Setup(Level.Invocation)
    public void reset() throws SQLException {
        tables.reset();
    }

    @Benchmark
    public void run() throws SQLException, InterruptedException, ExecutionException {
        read = workload.run(work);
    }

    @TearDown(Level.Trial)
    public void stop() throws SQLException, IOException {
        Files.writeString(Path.of(checksumFile), "read " + read + ", stored " + tables.checksum());
        work.close();
        tables.close();
        pool.close();
    }
}
