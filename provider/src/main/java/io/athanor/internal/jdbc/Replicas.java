package io.athanor.internal.jdbc;

import io.athanor.internal.config.Passwords;
import io.athanor.spi.JtaCoordinator.PoolOptions;
import java.lang.System.Logger.Level;
import java.sql.Connection;
import java.sql.SQLException;
import java.time.Duration;
import java.util.ArrayList;
import java.util.List;
import java.util.concurrent.atomic.AtomicInteger;
import java.util.function.Function;
import org.jspecify.annotations.Nullable;

/** Read-only copies of the database, used in turn. One that does not answer is left alone for a while. */
final class Replicas implements AutoCloseable {
    private static final Duration REST = Duration.ofSeconds(5);
    private static final Duration LONGEST_WAIT = Duration.ofSeconds(3);

    private static final class Replica {
        private final String url;
        private final Pool pool;
        private volatile long restsUntil = System.nanoTime();

        Replica(String url, Pool pool) {
            this.url = url;
            this.pool = pool;
        }
    }

    private final List<Replica> replicas = new ArrayList<>();
    private final AtomicInteger turn = new AtomicInteger();

    /** @param urls with white space or commas between them; a URL may have commas of its own */
    Replicas(String urls, Function<String, PoolOptions> options, Function<PoolOptions, Pool> open) {
        try {
            for (String url : urls.split("[\\s,]+(?=jdbc:)", -1)) {
                PoolOptions usual = options.apply(url);
                Duration wait = usual.timeout().compareTo(LONGEST_WAIT) < 0 ? usual.timeout() : LONGEST_WAIT;
                replicas.add(new Replica(
                        url,
                        open.apply(new PoolOptions(
                                url, usual.user(), usual.password(), null, usual.size(), wait, usual.classLoader()))));
            }
        } catch (RuntimeException e) {
            close();
            throw e;
        }
    }

    /** Null if none of them answers. */
    @Nullable
    Connection connect() {
        for (int tried = 0, first = turn.getAndIncrement(); tried < replicas.size(); tried++) {
            Replica replica = replicas.get(Math.floorMod(first + tried, replicas.size()));
            if (System.nanoTime() - replica.restsUntil >= 0) {
                try {
                    return replica.pool.dataSource().getConnection();
                } catch (SQLException e) {
                    replica.restsUntil = System.nanoTime() + REST.toNanos();
                    System.getLogger("io.athanor.jdbc")
                            .log(
                                    Level.WARNING,
                                    "Skipping the replica " + Passwords.placeOf(replica.url) + " (SQL state "
                                            + e.getSQLState() + ")");
                }
            }
        }
        return null;
    }

    @Override
    public void close() {
        replicas.forEach(replica -> replica.pool.close());
    }
}
