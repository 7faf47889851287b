package io.athanor.internal.jdbc;

import io.athanor.internal.config.Setting;
import io.athanor.internal.dialect.JdbcValues;
import io.athanor.internal.dialect.SqlSyntax;
import io.athanor.internal.dialect.StatementGuard;
import io.athanor.internal.sql.BoundSql;
import io.athanor.internal.sql.Identifier;
import io.athanor.internal.sql.Insert;
import io.athanor.internal.sql.QualifiedName;
import io.athanor.internal.sql.SqlType;
import jakarta.persistence.PersistenceException;
import java.sql.Connection;
import java.sql.PreparedStatement;
import java.sql.ResultSet;
import java.sql.SQLException;
import java.sql.Statement;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import java.util.function.Function;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;

/** Sends one session's statements. Not for use by two threads at once. */
public final class SqlRunner {
    private static final Object[] NO_VALUES = {};

    private final Database database;
    private final ConnectionSource source;
    private final JdbcValues values;

    /** Null if there are no replicas, and once the session has written, since they may not have its writes yet. */
    private @Nullable ConnectionSource replicas;

    private long sent;
    private boolean lent;
    private final ForeignSql foreign;
    private @Nullable Runnable heldBack;

    /** Of the last statement that wrote, if that was a batch and failed. */
    private @Nullable RefusedRows refused;

    public SqlRunner(Database database, ConnectionSource source) {
        this.database = database;
        this.source = source;
        this.values = database.dialect().values();
        this.foreign = new ForeignSql(database.tables());
        this.replicas = database.hasReplicas() ? new ConnectionLease(database, true) : null;
    }

    public Database database() {
        return database;
    }

    public ForeignSql foreign() {
        return foreign;
    }

    /** The table of that name, as this session's transaction sees it. */
    public LiveTable table(QualifiedName name) {
        return foreign.table(name);
    }

    public WriteEffects effectsOf(QualifiedName table) {
        return foreign.effectsOf(table);
    }

    /** Has some writes sent ahead of the next statement, unless that only {@linkplain #draw draws} from a sequence. */
    public void holdBack(Runnable writes) {
        if (heldBack != writes) {
            sendHeldBack();
            heldBack = writes;
        }
    }

    public boolean holdsBack() {
        return heldBack != null;
    }

    public void sendHeldBack() {
        Runnable writes = heldBack;
        if (writes != null) {
            heldBack = null;
            writes.run();
        }
    }

    /** How many statements it has run, with all the chunks of a batch as one. */
    public long sent() {
        return sent;
    }

    /** Whether a query sent now may go to a replica, and so may see an older state than the primary has. */
    public boolean readsFromReplicas() {
        return replicas != null && !source.inTransaction() && !database.avoidsReplicas();
    }

    public boolean inTransaction() {
        return source.inTransaction();
    }

    /** The cursor keeps its connection until it is closed. */
    public Cursor query(BoundSql sql, StatementOptions options) {
        sendHeldBack();
        return query(replicas != null && readsFromReplicas() ? replicas : source, sql, options);
    }

    private Cursor query(ConnectionSource from, BoundSql sql, StatementOptions options) {
        sent++;
        return new Execution(database, from, sql.text(), options).open(true, execution -> query(execution, sql));
    }

    private Cursor query(Execution execution, BoundSql sql) throws SQLException {
        PreparedStatement statement = execution.prepare();
        values.bindAll(statement, sql.text(), sql.types(), sql.values());
        ResultSet rows = execution.send(statement, PreparedStatement::executeQuery, sql.values());
        execution.succeeded();
        return new Cursor(execution, rows, values, true);
    }

    /** A statement that gives rows and may change some too. It goes to the primary database. */
    public Cursor queryThatWrites(BoundSql sql, StatementOptions options) {
        return writing(sql.text(), options).open(false, execution -> query(execution, sql));
    }

    /** The first column of each row, read on the primary database, as a sequence or the catalog must be. */
    public List<@Nullable Object> column(BoundSql sql, SqlType type) {
        sendHeldBack();
        return draw(sql, type);
    }

    /** The same for new values of a sequence, which no write that is held back can change. */
    public List<@Nullable Object> draw(BoundSql sql, SqlType type) {
        List<@Nullable Object> column = new ArrayList<>();
        try (Cursor cursor = query(source, sql, StatementOptions.DEFAULT)) {
            while (cursor.next()) {
                column.add(cursor.get(1, type));
            }
        }
        return column;
    }

    private Execution writing(String sql, StatementOptions options) {
        sendHeldBack();
        sent++;
        replicas = null;
        refused = null;
        return new Execution(database, source, sql, options);
    }

    /** Returns the number of rows touched. */
    public int update(BoundSql sql, StatementOptions options) {
        return writing(sql.text(), options)
                .run(execution -> update(execution, execution.prepare(), sql.types(), sql.values()));
    }

    private int update(Execution execution, PreparedStatement statement, SqlType[] types, @Nullable Object[] row)
            throws SQLException {
        values.bindAll(statement, execution.sql(), types, row);
        int count = execution.send(statement, PreparedStatement::executeUpdate, row);
        database.counters().wrote(count);
        return count;
    }

    /** Runs a statement for each row of values, in as few round trips as it can, and returns the rows each touched. */
    public int[] batch(String sql, SqlType[] types, List<? extends @Nullable Object[]> rows) {
        return batch(sql, types, rows, 0, sql.regionMatches(true, 0, "insert", 0, "insert".length()) ? 1 : 0);
    }

    /**
     * Inserts rows, in order.
     *
     * @param sql the insert's text for one row
     */
    public void insert(Insert insert, String sql, SqlType[] types, List<? extends @Nullable Object[]> rows) {
        int together = MultiRowInsert.rowsFor(this, insert, types, rows.size());
        if (together > 0) {
            batch(
                    database.dialect().syntax().render(insert, MultiRowInsert.ROWS),
                    MultiRowInsert.types(types),
                    MultiRowInsert.values(rows.subList(0, together), types.length),
                    0,
                    MultiRowInsert.ROWS);
        }
        batch(sql, types, rows.subList(together, rows.size()), together, 1);
    }

    /**
     * After a batch has failed: the same failure, with words for the rows that may be at fault ahead of its message.
     *
     * @param rows all that were given to be written
     * @param insert null if the statement is none
     * @param words for the positions of those rows, which are one wherever the driver tells enough
     */
    public PersistenceException blame(
            PersistenceException failure,
            List<? extends @Nullable Object[]> rows,
            @Nullable Insert insert,
            Function<int[], String> words) {
        RefusedRows suspects = refused;
        refused = null;
        if (suspects == null && !(failure instanceof ConstraintException)) {
            return failure;
        }
        int[] positions = suspects == null
                ? IntStream.range(0, rows.size()).toArray()
                : suspects.suspects(rows, insert, database.dialect());
        return SqlErrors.during(words.apply(positions), failure);
    }

    private int[] batch(String sql, SqlType[] types, List<? extends @Nullable Object[]> rows, int first, int inserts) {
        return batch(sql, types, rows, first, inserts, StatementOptions.DEFAULT);
    }

    /**
     * @param first how many of the caller's rows have gone before these
     * @param inserts how many rows the statement inserts; 0 if it is no insert
     */
    private int[] batch(
            String sql,
            SqlType[] types,
            List<? extends @Nullable Object[]> rows,
            int first,
            int inserts,
            StatementOptions options) {
        int[] counts = new int[rows.size()];
        if (rows.isEmpty()) {
            return counts;
        }
        int chunkSize = database.dialect().canBatch(sql, inserts > 0) ? database.batchSize() / Math.max(1, inserts) : 1;
        return writing(sql, options).run(execution -> {
            PreparedStatement statement = execution.prepare();
            for (int from = 0; from < counts.length; from += chunkSize) {
                int size = Math.min(chunkSize, counts.length - from);
                int position = first + from * Math.max(1, inserts);
                int[] touched =
                        sendChunk(execution, statement, types, rows.subList(from, from + size), position, inserts);
                System.arraycopy(touched, 0, counts, from, size);
            }
            return counts;
        });
    }

    private int[] sendChunk(
            Execution execution,
            PreparedStatement statement,
            SqlType[] types,
            List<? extends @Nullable Object[]> rows,
            int first,
            int inserts)
            throws SQLException {
        int[] counts;
        try {
            if (rows.size() == 1) {
                return new int[] {update(execution, statement, types, rows.get(0))};
            }
            for (@Nullable Object[] row : rows) {
                values.bindAll(statement, execution.sql(), types, row);
                statement.addBatch();
            }
            counts = execution.sendBatch(statement, rows);
        } catch (SQLException e) {
            refused = RefusedRows.of(e, database.dialect(), rows, first, inserts);
            throw e;
        }
        long total = 0;
        for (int i = 0; i < counts.length; i++) {
            if (counts[i] == Statement.SUCCESS_NO_INFO && inserts == 0) {
                throw new SQLException("The driver does not tell how many rows a batch changed, so a concurrent change"
                        + " would go unnoticed. Turn its bulk mode off, or set " + Setting.BATCH_SIZE.key() + " to 1.");
            }
            counts[i] = counts[i] == Statement.SUCCESS_NO_INFO ? inserts : counts[i];
            total += counts[i];
        }
        database.counters().wrote(total);
        return counts;
    }

    /** Inserts rows on a database with a {@link StatementGuard}, which undoes them all if a constraint refuses one. */
    public void insertAllOrNone(String sql, SqlType[] types, List<? extends @Nullable Object[]> rows) {
        batch(sql, types, rows, 0, 1, StatementOptions.DEFAULT.contained());
    }

    /** Inserts one row, and returns what the database generated for a column. */
    public Object insertReturningKey(BoundSql sql, Identifier column, SqlType type, StatementOptions options) {
        String[] name = {database.dialect().syntax().storedName(column)};
        Optional<Object> key = writing(sql.text(), options).run(execution -> {
            PreparedStatement statement = execution.own(execution.connect().prepareStatement(sql.text(), name));
            update(execution, statement, sql.types(), sql.values());
            try (Cursor keys = new Cursor(execution, statement.getGeneratedKeys(), values, false)) {
                return Optional.ofNullable(keys.next() ? keys.get(1, type) : null);
            }
        });
        if (key.isEmpty()) {
            source.markRollbackOnly();
            throw new PersistenceException(
                    "The database generated no value for " + column + ". Make it an identity column.");
        }
        return key.get();
    }

    /**
     * Inserts rows, and returns for each, in order, what the database then has in some of its columns.
     *
     * @return null, with nothing sent, if the database cannot return columns from an insert
     */
    public @Nullable List<@Nullable Object[]> insertReturning(
            Insert insert,
            SqlType[] types,
            List<? extends @Nullable Object[]> rows,
            List<Identifier> columns,
            SqlType[] columnTypes,
            StatementOptions options) {
        SqlSyntax syntax = database.dialect().syntax();
        return switch (database.dialect().returning()) {
            case NONE -> null;
            case BY_DRIVER -> insertThroughDriver(syntax.render(insert), types, rows, columns, columnTypes, options);
            case BY_CLAUSE -> {
                List<@Nullable Object[]> returned = new ArrayList<>();
                for (int from = 0; from < rows.size(); from += database.batchSize()) {
                    List<? extends @Nullable Object[]> chunk =
                            rows.subList(from, Math.min(rows.size(), from + database.batchSize()));
                    BoundSql all = new BoundSql(
                            database.dialect().ids().returning(syntax.render(insert, chunk.size()), columns),
                            chunk.stream().flatMap(row -> Arrays.stream(types)).toArray(SqlType[]::new),
                            chunk.stream().flatMap(Arrays::stream).toArray());
                    insertByClause(all, from, chunk.size(), options).drainTo(returned, columnTypes);
                    database.counters().wrote(chunk.size());
                }
                yield returned;
            }
        };
    }

    private Cursor insertByClause(BoundSql sql, int first, int rows, StatementOptions options) {
        return writing(sql.text(), options).open(false, execution -> {
            try {
                return query(execution, sql);
            } catch (SQLException e) {
                refused = new RefusedRows(first, first + rows, e);
                throw e;
            }
        });
    }

    private List<@Nullable Object[]> insertThroughDriver(
            String sql,
            SqlType[] types,
            List<? extends @Nullable Object[]> rows,
            List<Identifier> columns,
            SqlType[] columnTypes,
            StatementOptions options) {
        String[] names = new String[columns.size()];
        Arrays.setAll(names, i -> database.dialect().syntax().storedName(columns.get(i)));
        return writing(sql, options).run(execution -> {
            List<@Nullable Object[]> returned = new ArrayList<>(rows.size());
            PreparedStatement statement = execution.own(execution.connect().prepareStatement(sql, names));
            for (int from = 0; from < rows.size(); from += database.batchSize()) {
                sendChunk(
                        execution,
                        statement,
                        types,
                        rows.subList(from, Math.min(rows.size(), from + database.batchSize())),
                        from,
                        1);
                new Cursor(execution, statement.getGeneratedKeys(), values, false).drainTo(returned, columnTypes);
            }
            return returned;
        });
    }

    /** Runs a statement that has no parameters and whose result does not matter: DDL, or a line of a script. */
    public void execute(String sql) {
        writing(sql, StatementOptions.DEFAULT)
                .run(execution -> execution.send(
                        execution.own(execution.connect().createStatement()),
                        statement -> statement.execute(sql),
                        NO_VALUES));
    }

    /** Prepares the call of a procedure, which keeps its connection until it is closed. */
    public Call call(String sql, StatementOptions options) {
        foreign.note();
        return writing(sql, options)
                .open(
                        false,
                        execution -> new Call(
                                execution, execution.own(execution.connect().prepareCall(sql)), values));
    }

    /** Notes that the application is about to send this SQL of its own. */
    public void noteNative(String sql) {
        sendHeldBack();
        foreign.note(sql);
    }

    /** Notes that the application has had the transaction's connection, and may have met an error on it. */
    public void noteLent() {
        sendHeldBack();
        foreign.note();
        lent = source.inTransaction();
    }

    /** Fails if such an error has made the database give the transaction up, whose commit would then roll back unnoticed. */
    public void checkNotAborted() {
        StatementGuard guard = lent ? database.dialect().guard() : null;
        lent = false;
        if (guard != null) {
            withConnection(connection -> {
                try (Statement probe = connection.createStatement()) {
                    probe.execute(guard.enter(0));
                    return probe.execute(guard.leave(0));
                }
            });
        }
    }

    /** Lends the session's connection. */
    public <T extends @Nullable Object> T withConnection(SqlWork<Connection, T> work) {
        sendHeldBack();
        replicas = null;
        try {
            Connection connection = source.acquire();
            try {
                return work.apply(connection);
            } finally {
                source.release(connection);
            }
        } catch (SQLException e) {
            source.markRollbackOnly();
            throw database.errors().translate(e, null, source.inTransaction());
        }
    }
}
