package io.athanor.internal.lifecycle;

import io.athanor.internal.jdbc.Sequences;
import io.athanor.internal.jdbc.SqlRunner;
import io.athanor.internal.model.BasicType;
import io.athanor.internal.model.IdGeneration;
import io.athanor.internal.sql.SqlType;
import jakarta.persistence.PersistenceException;
import java.math.BigDecimal;
import java.util.ArrayDeque;
import java.util.IdentityHashMap;
import java.util.List;
import java.util.Map;
import java.util.UUID;
import java.util.concurrent.ConcurrentHashMap;
import java.util.concurrent.TimeUnit;
import org.jspecify.annotations.Nullable;

/** The sources of a factory's generated ids. Numbers are drawn in blocks, and shared by all its sessions. */
public final class IdGenerators {

    /** How many ids one trip to the database may bring, where they are asked for quickly. */
    private static final int MOST_AT_ONCE = 1024;

    /** Ids that last longer than this were enough. */
    private static final long QUICKLY = TimeUnit.MILLISECONDS.toNanos(100);

    private final Map<IdGeneration, Pool> pools = new ConcurrentHashMap<>();

    /** The same pools, by the model's own instances, which are far quicker to look up. It is replaced, never changed. */
    private volatile Map<IdGeneration, Pool> byInstance = Map.of();

    /** Drops the numbers in hand, after the sequences that gave them have been made anew. */
    public void reset() {
        pools.clear();
        byInstance = Map.of();
    }

    /** A new id in the stored form of the type; null if only the insert can give one. */
    @Nullable
    Object next(IdGeneration generation, BasicType type, SqlRunner sql) {
        if (generation instanceof IdGeneration.Uuid) {
            UUID uuid = UUID.randomUUID();
            return type.toStored(type.javaType() == String.class ? uuid.toString() : uuid);
        }
        if (generation instanceof IdGeneration.IdentityColumn) {
            return null;
        }
        return stored(poolOf(generation).next(sql), type);
    }

    private Pool poolOf(IdGeneration generation) {
        Pool pool = byInstance.get(generation);
        if (pool == null) {
            pool = pools.computeIfAbsent(generation, Pool::new);
            Map<IdGeneration, Pool> more = new IdentityHashMap<>(byInstance);
            more.put(generation, pool);
            byInstance = more;
        }
        return pool;
    }

    private static Object stored(Long number, BasicType type) {
        try {
            return switch ((SqlType.Scalar) type.sqlType()) {
                case BIGINT -> number;
                case INTEGER -> Integer.valueOf(Math.toIntExact(number));
                case SMALLINT -> Short.valueOf(BigDecimal.valueOf(number).shortValueExact());
                case TINYINT -> Byte.valueOf(BigDecimal.valueOf(number).byteValueExact());
                case DECIMAL -> BigDecimal.valueOf(number);
                case DOUBLE -> Double.valueOf(number.doubleValue());
                default -> number.toString();
            };
        } catch (ArithmeticException e) {
            throw new PersistenceException(
                    "The generator has reached " + number + ", which does not fit an id of type "
                            + type.javaType().getSimpleName() + ". Widen the id to Long.",
                    e);
        }
    }

    /**
     * The database is asked outside the lock. A thread that waited there for a connection, holding the lock, could be
     * waiting for the very threads that wait for the lock.
     */
    private static final class Pool {
        private final IdGeneration generation;
        private final ArrayDeque<Sequences.Block> blocks = new ArrayDeque<>();
        private long next = 1;
        private long last;
        private int draws;
        private long drawnAt;

        Pool(IdGeneration generation) {
            this.generation = generation;
        }

        Long next(SqlRunner sql) {
            while (true) {
                Long number = take();
                if (number != null) {
                    return number;
                }
                put(draw(sql));
            }
        }

        private synchronized @Nullable Long take() {
            if (next > last) {
                Sequences.Block block = blocks.poll();
                if (block == null) {
                    return null;
                }
                next = block.first();
                last = block.last();
            }
            return next++;
        }

        private synchronized void put(List<Sequences.Block> drawn) {
            blocks.addAll(drawn);
            drawnAt = System.nanoTime();
        }

        /** Grows while ids go quickly, so that a bulk load makes few trips and a quiet application leaves small gaps. */
        private synchronized int howMany(int idsEach) {
            draws = draws > 0 && System.nanoTime() - drawnAt < QUICKLY ? Math.min(draws + 1, 10) : 1;
            // The first two trips are single, as a new sequence's first value stands for one id alone.
            return Math.max(1, Math.min(1 << Math.max(0, 2 * (draws - 2)), MOST_AT_ONCE / idsEach));
        }

        private List<Sequences.Block> draw(SqlRunner sql) {
            Sequences sequences = sql.database().sequences();
            if (generation instanceof IdGeneration.Sequence s) {
                // An allocation size of 1 asks for numbers in order and with no gaps.
                int count = s.allocationSize() == 1 ? 1 : howMany(s.allocationSize());
                return sequences.nextBlocks(sql, s.name(), s.initialValue(), s.allocationSize(), count);
            }
            IdGeneration.Table t = (IdGeneration.Table) generation;
            return List.of(sequences.nextBlock(
                    t.name(), t.keyColumn(), t.valueColumn(), t.segment(), t.initialValue(), t.allocationSize()));
        }
    }
}
