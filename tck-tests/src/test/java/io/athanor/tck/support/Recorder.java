package io.athanor.tck.support;

import java.lang.reflect.InvocationHandler;
import java.lang.reflect.InvocationTargetException;
import java.lang.reflect.Method;
import java.lang.reflect.Proxy;
import java.sql.Connection;
import java.sql.ResultSet;
import java.sql.SQLException;
import java.sql.SQLFeatureNotSupportedException;
import java.sql.Statement;
import java.util.ArrayList;
import java.util.Deque;
import java.util.List;
import java.util.Queue;
import java.util.Set;
import java.util.SortedMap;
import java.util.TreeMap;
import java.util.concurrent.ConcurrentHashMap;
import java.util.concurrent.ConcurrentLinkedDeque;
import java.util.concurrent.ConcurrentLinkedQueue;
import java.util.concurrent.atomic.AtomicInteger;
import java.util.concurrent.atomic.AtomicLong;
import java.util.function.BiPredicate;
import java.util.regex.Pattern;
import javax.sql.DataSource;

/** A pooling {@link DataSource} that notes what passes through it, and can make a chosen call fail. */
public final class Recorder {
    private static final Pattern MAY_WAIT =
            Pattern.compile("getConnection|getMetaData|execute.*|commit|rollback|isValid");

    private final Login login;
    private final Deque<Connection> idle = new ConcurrentLinkedDeque<>();
    private final Set<Connection> lent = ConcurrentHashMap.newKeySet();
    private final Queue<Sent> sent = new ConcurrentLinkedQueue<>();
    private final AtomicInteger rowsRead = new AtomicInteger();
    private final AtomicLong writes = new AtomicLong();
    private final DataSource dataSource = proxy(DataSource.class, this::onDataSource);
    private final AtomicLong calls = new AtomicLong();
    private volatile BiPredicate<String, String> failure;

    private volatile boolean refusesMonitors;

    Recorder(Login login) {
        this.login = login;
    }

    public DataSource dataSource() {
        return dataSource;
    }

    /** What was executed since {@link #clear()}, in order, without {@linkplain Sent#isHousekeeping() housekeeping}. */
    public List<Sent> statements() {
        return sent.stream().filter(statement -> !statement.isHousekeeping()).toList();
    }

    public List<Sent> allStatements() {
        return List.copyOf(sent);
    }

    /** The {@link #statements()} in short: {@code ["select author", "insert book x3"]}. */
    public List<String> summary() {
        return statements().stream().map(Sent::toString).toList();
    }

    /** How many rows were read from the results of queries since {@link #clear()}. */
    public int rowsRead() {
        return rowsRead.get();
    }

    public int openConnections() {
        return lent.size();
    }

    public void clear() {
        sent.clear();
        rowsRead.set(0);
    }

    /**
     * Makes the next matching JDBC call throw an {@link SQLException} instead of running.
     *
     * @param call is given the method's name and the statement's SQL, which is empty for a call on a connection
     */
    public void failOnce(BiPredicate<String, String> call) {
        failure = call;
    }

    /** Fails any call that may wait for the database, if it is made under a monitor. */
    public void refuseMonitors() {
        refusesMonitors = true;
    }

    void stopFailing() {
        failure = null;
    }

    long writes() {
        return writes.get();
    }

    void countWrite() {
        writes.incrementAndGet();
    }

    Connection borrow() throws SQLException {
        Connection connection = idle.poll();
        return connection != null ? connection : login.connect();
    }

    void giveBack(Connection connection) throws SQLException {
        if (!connection.isClosed()) {
            if (!connection.getAutoCommit()) {
                connection.rollback();
                connection.setAutoCommit(true);
            }
            idle.push(connection);
        }
    }

    /** Takes back the connections that are still out, and says how many there were. */
    int reclaim() {
        int count = lent.size();
        try {
            for (Connection connection : List.copyOf(lent)) {
                lent.remove(connection);
                giveBack(connection);
            }
        } catch (SQLException e) {
            throw new IllegalStateException(e);
        }
        return count;
    }

    void disconnect() {
        reclaim();
        try {
            while (!idle.isEmpty()) {
                idle.pop().close();
            }
        } catch (SQLException e) {
            throw new IllegalStateException(e);
        }
    }

    private Object onDataSource(Method method, Object[] arguments) throws SQLException {
        return switch (method.getName()) {
            case "getConnection" -> {
                failIfChosen(method, "");
                yield new Lease(borrow()).view;
            }
            case "toString" -> "recording data source";
            case "isWrapperFor" -> false;
            case "getLoginTimeout" -> 0;
            default -> throw new SQLFeatureNotSupportedException(method.getName());
        };
    }

    /** The long mode looks in every test. That takes a thread dump, so after a test's first calls it looks only now and then. */
    private boolean looksForMonitors() {
        long call = calls.incrementAndGet();
        return refusesMonitors || (Hunt.isLong() && (call < 5_000 || call % 101 == 0));
    }

    private void failIfChosen(Method method, String sql) throws SQLException {
        if (looksForMonitors() && MAY_WAIT.matcher(method.getName()).matches()) {
            List<String> pinning = Monitors.pinningHere();
            if (!pinning.isEmpty()) {
                throw new AssertionError(method.getName() + " would pin a virtual thread, because of " + pinning);
            }
        }
        BiPredicate<String, String> chosen = failure;
        if (chosen != null && chosen.test(method.getName(), sql)) {
            failure = null;
            throw new SQLException("The test made " + method.getName() + " fail");
        }
    }

    /** One use of a connection, from {@code getConnection} to {@code close}. */
    private final class Lease {
        private final Connection connection;
        private final Connection view = proxy(Connection.class, this::call);
        private volatile boolean closed;

        Lease(Connection connection) {
            this.connection = connection;
            lent.add(connection);
        }

        private Object call(Method method, Object[] arguments) throws Throwable {
            if (method.getName().equals("isClosed")) {
                return closed;
            }
            if (method.getName().equals("close")) {
                if (!closed && lent.remove(connection)) {
                    giveBack(connection);
                }
                closed = true;
                return null;
            }
            if (closed && method.getDeclaringClass() != Object.class) {
                throw new SQLException("The connection was used after it was closed");
            }
            String sql = method.getName().startsWith("prepare") ? (String) arguments[0] : "";
            failIfChosen(method, sql);
            Object result = method.invoke(connection, arguments);
            return result instanceof Statement statement
                    ? proxy(method.getReturnType(), new Watch(statement, sql, view)::call)
                    : result;
        }
    }

    /** Notes the parameters and executions of one statement. */
    private final class Watch {
        private final Statement statement;
        private final String prepared;
        private final Connection connection;
        private final SortedMap<Integer, Object> parameters = new TreeMap<>();
        private final List<List<Object>> batch = new ArrayList<>();

        Watch(Statement statement, String prepared, Connection connection) {
            this.statement = statement;
            this.prepared = prepared;
            this.connection = connection;
        }

        private Object call(Method method, Object[] arguments) throws Throwable {
            String name = method.getName();
            boolean givesSql = name.startsWith("execute") || name.equals("addBatch");
            String sql = givesSql && arguments.length > 0 ? (String) arguments[0] : prepared;
            failIfChosen(method, sql);
            if (name.equals("getConnection")) {
                return connection;
            } else if (name.startsWith("set") && arguments.length > 1 && arguments[0] instanceof Integer index) {
                parameters.put(index, name.equals("setNull") ? null : arguments[1]);
            } else if (name.equals("addBatch") && arguments.length == 0) {
                batch.add(new ArrayList<>(parameters.values()));
            } else if (givesSql && !sql.isEmpty()) {
                note(sql, name.startsWith("execute") && name.endsWith("Batch"));
            }
            Object result = method.invoke(statement, arguments);
            return name.equals("executeQuery") ? counting((ResultSet) result) : result;
        }

        private void note(String sql, boolean batched) throws SQLException {
            List<List<Object>> rows = batched ? List.copyOf(batch) : List.of(new ArrayList<>(parameters.values()));
            batch.clear();
            Sent execution = new Sent(sql, rows, statement.getFetchSize());
            sent.add(execution);
            if (!execution.verb().equals("select")) {
                countWrite();
            }
        }

        private ResultSet counting(ResultSet rows) {
            return proxy(ResultSet.class, (method, arguments) -> {
                Object result = method.invoke(rows, arguments);
                if (method.getName().equals("next") && (boolean) result) {
                    rowsRead.incrementAndGet();
                }
                return result;
            });
        }
    }

    private interface Calls {
        Object call(Method method, Object[] arguments) throws Throwable;
    }

    private static <T> T proxy(Class<T> type, Calls calls) {
        InvocationHandler handler = (self, method, arguments) -> {
            try {
                return switch (method.getName()) {
                    case "equals" -> self == arguments[0];
                    case "hashCode" -> System.identityHashCode(self);
                    default -> calls.call(method, arguments == null ? new Object[0] : arguments);
                };
            } catch (InvocationTargetException e) {
                throw e.getCause();
            }
        };
        return type.cast(Proxy.newProxyInstance(Recorder.class.getClassLoader(), new Class<?>[] {type}, handler));
    }
}
