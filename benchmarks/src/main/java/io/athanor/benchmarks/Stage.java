package io.athanor.benchmarks;

import io.agroal.api.AgroalDataSource;
import java.lang.management.ManagementFactory;
import java.sql.SQLException;
import java.util.concurrent.ExecutionException;

/** One contender on one database, set for one workload after another. */
final class Stage implements AutoCloseable {
    private final AgroalDataSource pool;
    private final Tables tables;
    private final Work work;
    private Workload workload = Workload.FIND;
    private int scale;
    private long read;

    Stage(Database database, Contender contender) throws SQLException, ReflectiveOperationException {
        this.pool = database.pool();
        this.tables = new Tables(pool, database);
        this.work = contender.start(pool, database);
    }

    /** @param times the multiple of the workload's usual number of rows */
    void set(Workload next, int times) throws SQLException {
        work.letGo();
        workload = next;
        scale = times;
        tables.fillFor(next, times);
    }

    /** Undoes what the last operation wrote. */
    void reset() throws SQLException {
        work.settle();
        tables.reset(workload);
    }

    void run() throws SQLException, InterruptedException, ExecutionException {
        read = workload.run(work, scale);
    }

    String checksum() throws SQLException {
        work.letGo();
        return "read " + read + ", stored " + tables.checksum();
    }

    /** The bytes that reading one item allocates, the driver's and the entity's own included. */
    double allocatedPerRow() throws SQLException {
        var threads = (com.sun.management.ThreadMXBean) ManagementFactory.getThreadMXBean();
        long before = threads.getCurrentThreadAllocatedBytes();
        work.readAll();
        return perItem(threads.getCurrentThreadAllocatedBytes() - before);
    }

    /** The bytes that letting go of one managed item frees, the entity's own included. */
    double retainedPerEntity() throws SQLException {
        work.holdAll();
        long held = heapInUse();
        work.letGo();
        return perItem(held - heapInUse());
    }

    private double perItem(long bytes) {
        return (double) bytes / (Work.ITEMS * scale);
    }

    private static long heapInUse() {
        System.gc();
        return ManagementFactory.getMemoryMXBean().getHeapMemoryUsage().getUsed();
    }

    @Override
    public void close() throws SQLException {
        try (pool;
                tables) {
            work.close();
        }
    }
}
