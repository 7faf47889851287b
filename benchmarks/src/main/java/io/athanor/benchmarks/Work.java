package io.athanor.benchmarks;

import java.sql.SQLException;
import java.util.Collection;
import java.util.Map;
import java.util.function.ToLongFunction;

/** What every contender does. Each method is one timed operation, and returns a checksum of what it read. */
interface Work extends AutoCloseable {
    int ITEMS = 10_000;
    int SHIPMENTS = 1_000;
    int LINES_EACH = 5;
    int EVENTS = 3_000;
    int PRODUCTS = 6_000;

    /** Reads one item by id, in a session of its own. */
    long find(long id) throws SQLException;

    /** The same with a query that is built for the occasion. */
    long findByCriteria(long id) throws SQLException;

    /** Changes one item, in a transaction of its own. */
    long restock(long id) throws SQLException;

    long readAll() throws SQLException;

    long readRecords() throws SQLException;

    /** Reads the products, with hints that only Athanor heeds. */
    long readHierarchy(Map<String, String> hints) throws SQLException;

    /** Reads the shipments with their lines in one query. */
    long fetchJoin() throws SQLException;

    /** Reads the shipments, then visits the vendor and the lines of each. */
    long walk() throws SQLException;

    /** Reads all items and changes every tenth. */
    long changeATenth() throws SQLException;

    /** Reads all items, then runs 100 queries on their table in the same transaction. */
    long queryWhileManaged() throws SQLException;

    /** Reads all items, unless it holds them already, and keeps them until {@link #letGo}. */
    void holdAll() throws SQLException;

    void letGo();

    /** Changes 100 of the items that it holds, writing each change at once. It may leave the commit to {@link #settle}. */
    long flushWhileManaged() throws SQLException;

    /** Commits what the last operation left open. It is not timed. */
    default void settle() {}

    /** Stores shipments with their lines, under ids from sequences. */
    long insertShipments(int count) throws SQLException;

    /** Stores events, and learns their identity ids. */
    long insertEvents(int count) throws SQLException;

    @Override
    void close();

    static <T> long sum(Collection<T> results, ToLongFunction<T> checksum) {
        long sum = 0;
        for (T result : results) {
            sum += checksum.applyAsLong(result);
        }
        return sum;
    }
}
