package io.athanor.internal.jdbc;

import io.athanor.internal.dialect.IdQueries;
import io.athanor.internal.sql.BoundSql;
import io.athanor.internal.sql.Identifier;
import io.athanor.internal.sql.Insert;
import io.athanor.internal.sql.QualifiedName;
import io.athanor.internal.sql.SqlType;
import io.athanor.internal.sql.SqlType.Scalar;
import jakarta.persistence.PersistenceException;
import jakarta.persistence.PessimisticLockException;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.OptionalLong;
import java.util.concurrent.ConcurrentHashMap;
import java.util.function.Function;
import org.jspecify.annotations.Nullable;

/** Draws numbers for ids from sequences and counters. */
public final class Sequences {

    /** The ids from {@code first} to {@code last}, both included. */
    public record Block(long first, long last) {}

    private final Database database;
    private final Map<QualifiedName, Long> increments = new ConcurrentHashMap<>();

    Sequences(Database database) {
        this.database = database;
    }

    /** New values of a sequence, in ascending order. */
    public long[] next(SqlRunner runner, QualifiedName sequence, int count) {
        IdQueries ids = database.dialect().ids();
        long[] values = new long[count];
        for (int filled = 0; filled < count; ) {
            for (Object value : runner.draw(ids.nextValues(sequence, count - filled), Scalar.BIGINT)) {
                values[filled++] = (Long) Objects.requireNonNull(value);
            }
        }
        Arrays.sort(values);
        return values;
    }

    /**
     * The ids that the next values of a sequence stand for. A value {@code v} stands for
     * {@code v - allocationSize + 1 ... v}, but never for more than the sequence really steps by, which would give an id
     * twice, nor for any below the initial value.
     */
    public List<Block> nextBlocks(
            SqlRunner runner, QualifiedName sequence, int initialValue, int allocationSize, int count) {
        long[] values = next(runner, sequence, count);
        long size = allocationSize == 1 ? 1 : Math.max(1, Math.min(allocationSize, increment(runner, sequence)));
        List<Block> blocks = new ArrayList<>(count);
        for (long value : values) {
            blocks.add(block(value, size, initialValue));
        }
        return blocks;
    }

    private static Block block(long last, long size, long lowest) {
        return new Block(Math.min(last, Math.max(last - size + 1, lowest)), last);
    }

    /** A sequence that the catalog does not show is taken to step by one, which is slow at worst. */
    private long increment(SqlRunner runner, QualifiedName sequence) {
        Long known = increments.get(sequence);
        if (known == null) {
            known = readIncrement(runner, sequence).orElse(1);
            increments.put(sequence, known);
        }
        return known;
    }

    static OptionalLong readIncrement(SqlRunner runner, QualifiedName sequence) {
        List<@Nullable Object> rows =
                runner.column(runner.database().dialect().ids().increment(sequence), Scalar.BIGINT);
        return !rows.isEmpty() && rows.get(0) instanceof Long step ? OptionalLong.of(step) : OptionalLong.empty();
    }

    /**
     * Advances a counter in a table, in a transaction of its own. A counter that was at {@code c} stands for the ids up
     * to {@code c + 1}, as it does for Hibernate.
     */
    public Block nextBlock(
            QualifiedName table,
            Identifier key,
            Identifier value,
            String segment,
            int initialValue,
            int allocationSize) {
        Function<SqlRunner, Long> advance =
                runner -> advance(runner, table, key, value, segment, initialValue, allocationSize);
        long after;
        try {
            after = database.inOwnTransaction(advance);
        } catch (ConstraintException | PessimisticLockException e) {
            // Another process made the counter's row at the same moment.
            after = database.inOwnTransaction(advance);
        }
        return block(after - allocationSize + 1, allocationSize, initialValue + 1L);
    }

    private long advance(
            SqlRunner runner,
            QualifiedName table,
            Identifier key,
            Identifier value,
            String segment,
            long initial,
            long step) {
        IdQueries ids = database.dialect().ids();
        SqlType[] types = {Scalar.BIGINT, Scalar.VARCHAR};
        BoundSql update = new BoundSql(ids.advanceCounter(table, key, value), types, new Object[] {step, segment});
        if (runner.update(update, StatementOptions.DEFAULT) == 0) {
            String insert = database.dialect().syntax().render(new Insert(table, List.of(value, key)));
            runner.update(
                    new BoundSql(insert, types, new Object[] {initial + step, segment}), StatementOptions.DEFAULT);
            return initial + step;
        }
        BoundSql read = new BoundSql(
                ids.readCounter(table, key, value), new SqlType[] {Scalar.VARCHAR}, new Object[] {segment});
        if (runner.column(read, Scalar.BIGINT).get(0) instanceof Long counter) {
            return counter;
        }
        throw new PersistenceException(
                "The counter '" + segment + "' in " + table + " is null. Set it to the highest id in use.");
    }

    void forget() {
        increments.clear();
    }
}
