package io.athanor.benchmarks;

import java.sql.SQLException;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.concurrent.Callable;
import java.util.concurrent.ExecutionException;
import java.util.concurrent.ExecutorService;
import java.util.concurrent.ForkJoinPool;
import java.util.concurrent.Future;

/** One row of the table. */
public enum Workload {
    FIND("1,000 sessions, one find each"),
    CRITERIA("1,000 sessions, one Criteria query each"),
    READ("read 10,000 entities"),
    RECORDS("read 10,000 records"),
    FETCH_JOIN("fetch-join 1,000 parents, 5 children each"),
    WALK("walk 2 lazy paths of 1,000 parents"),
    HIERARCHY("read 6,000 of 12 joined subclasses"),
    SUBTYPES_JOIN("the same, subtypes by JOIN"),
    SUBTYPES_BATCH("the same, subtypes by BATCH"),
    SUBTYPES_LAZY("the same, subtypes LAZY and all touched"),
    UPDATE("load 10,000, change a tenth"),
    AUTOFLUSH("100 queries with 10,000 managed"),
    FLUSH("100 flushes of one change, 10,000 managed"),
    INSERT("insert 6,000, sequence ids"),
    IDENTITY("insert 3,000, identity ids"),
    MIXED("8 threads, 2,000 reads and writes");

    private static final int THREADS = 8;
    private static final ExecutorService WORKERS = new ForkJoinPool(THREADS);

    private final String title;

    Workload(String title) {
        this.title = title;
    }

    /** The choices of subtype loading repeat another workload for the peers, and the flushes are there to show growth. */
    boolean runsByDefault() {
        return !name().startsWith("SUBTYPES_") && this != FLUSH;
    }

    String title() {
        return title;
    }

    long run(Work work, int scale) throws SQLException, InterruptedException, ExecutionException {
        return switch (this) {
            case FIND, CRITERIA -> findMany(work);
            case READ -> work.readAll();
            case RECORDS -> work.readRecords();
            case FETCH_JOIN -> work.fetchJoin();
            case WALK -> work.walk();
            case HIERARCHY -> work.readHierarchy(Map.of());
            case SUBTYPES_JOIN -> work.readHierarchy(Map.of("athanor.subtypes", "JOIN"));
            case SUBTYPES_BATCH -> work.readHierarchy(Map.of("athanor.subtypes", "BATCH"));
            case SUBTYPES_LAZY -> work.readHierarchy(Map.of("athanor.subtypes", "LAZY"));
            case UPDATE -> work.changeATenth();
            case AUTOFLUSH -> work.queryWhileManaged();
            case FLUSH -> work.flushWhileManaged();
            case INSERT -> work.insertShipments(Work.SHIPMENTS * scale);
            case IDENTITY -> work.insertEvents(Work.EVENTS * scale);
            case MIXED -> mixed(work);
        };
    }

    private long findMany(Work work) throws SQLException {
        long sum = 0;
        for (long id = 10; id <= Work.ITEMS; id += 10) {
            sum += this == FIND ? work.find(id) : work.findByCriteria(id);
        }
        return sum;
    }

    /** Each thread has items of its own, so that the checksum does not depend on timing. */
    private static long mixed(Work work) throws InterruptedException, ExecutionException {
        List<Callable<Long>> threads = new ArrayList<>();
        for (int thread = 0; thread < THREADS; thread++) {
            long first = thread * 1000L + 1;
            threads.add(() -> {
                long sum = 0;
                for (long id = first; id < first + 250; id++) {
                    sum += id % 10 == 0 ? work.restock(id) : id % 10 < 3 ? work.findByCriteria(id) : work.find(id);
                }
                return sum;
            });
        }
        long sum = 0;
        for (Future<Long> result : WORKERS.invokeAll(threads)) {
            sum += result.get();
        }
        return sum;
    }
}
