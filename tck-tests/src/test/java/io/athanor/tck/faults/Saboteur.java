package io.athanor.tck.faults;

import java.lang.reflect.InvocationTargetException;
import java.lang.reflect.Method;
import java.lang.reflect.Proxy;
import java.sql.Connection;
import java.sql.DatabaseMetaData;
import java.sql.ResultSet;
import java.sql.ResultSetMetaData;
import java.sql.SQLException;
import java.sql.Statement;
import java.util.ArrayList;
import java.util.Collections;
import java.util.IdentityHashMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Set;
import javax.sql.DataSource;

/** A data source that makes one call fail, whichever JDBC object it is on, and notes what is left untidy. */
final class Saboteur {
    enum Fault {
        /** The call is not made. */
        REFUSED,
        /** The call takes effect, but its answer is lost, and the connection with it. */
        ANSWER_LOST,
        /** The connection is lost before the call. */
        CONNECTION_LOST,
        /** The driver has a bug. */
        UNCHECKED
    }

    private static final List<Class<?>> WATCHED = List.of(
            Connection.class, Statement.class, ResultSet.class, DatabaseMetaData.class, ResultSetMetaData.class);

    private final DataSource dataSource;
    private final List<String> untidy = new ArrayList<>();
    private final Set<String> methods = new LinkedHashSet<>(List.of("DataSource.getConnection"));
    private Fault fault;
    private String target;
    private int callsLeft;
    private String victim;

    Saboteur(DataSource real) {
        this.dataSource = (DataSource) watch(DataSource.class, real, new Line());
    }

    DataSource dataSource() {
        return dataSource;
    }

    /** The methods that have been called so far, as in {@code Connection.commit}, in the order of their first calls. */
    List<String> methods() {
        return List.copyOf(methods);
    }

    /** @param call counts from 1 */
    void arm(Fault kind, int call) {
        arm(kind, null, call);
    }

    /** The same among the calls of one method; null stands for any. */
    void arm(Fault kind, String method, int call) {
        fault = kind;
        target = method;
        callsLeft = call;
        victim = null;
    }

    /** The call that failed, as in {@code Connection.commit}; null if there were not that many. */
    String disarm() {
        callsLeft = 0;
        return victim;
    }

    List<String> untidy() {
        return untidy;
    }

    /** What is known of one connection. */
    private static final class Line {
        private final Set<Object> statements = Collections.newSetFromMap(new IdentityHashMap<>());
        private boolean dead;
        private boolean uncommitted;
    }

    private Object watch(Class<?> type, Object real, Line line) {
        return Proxy.newProxyInstance(getClass().getClassLoader(), new Class<?>[] {type}, (self, method, arguments) -> {
            try {
                return method.getDeclaringClass() == Object.class
                        ? method.getName().equals("equals") ? self == arguments[0] : method.invoke(real, arguments)
                        : call(real, method, arguments, real instanceof DataSource ? new Line() : line);
            } catch (InvocationTargetException e) {
                throw e.getCause();
            }
        });
    }

    private Object call(Object real, Method method, Object[] arguments, Line line) throws Exception {
        String name = method.getName();
        String called = method.getDeclaringClass().getSimpleName() + "." + name;
        methods.add(called);
        boolean chosen = (target == null || called.equals(target)) && --callsLeft == 0;
        if (chosen) {
            victim = called;
            line.dead |= fault == Fault.CONNECTION_LOST;
        }
        if (line.dead && (name.equals("isValid") || name.equals("isClosed"))) {
            return name.equals("isClosed");
        }
        // A driver frees what it is asked to close, whatever else goes wrong; and a connection cannot be lost unseen.
        boolean made = name.equals("close")
                || (!line.dead && (!chosen || (fault == Fault.ANSWER_LOST && !(real instanceof DataSource))));
        Object result = made ? perform(real, method, arguments, line) : null;
        line.dead |= chosen && fault == Fault.ANSWER_LOST;
        if (line.dead) {
            throw new SQLException("The test broke the connection", "08006");
        } else if (chosen) {
            throw fault == Fault.UNCHECKED
                    ? new IllegalStateException("The test broke the driver")
                    : new SQLException("The test refused " + name, "HY000");
        }
        boolean watched =
                result != null && WATCHED.stream().anyMatch(type -> type.isAssignableFrom(method.getReturnType()));
        return watched ? watch(method.getReturnType(), result, line) : result;
    }

    private Object perform(Object real, Method method, Object[] arguments, Line line) throws Exception {
        String name = method.getName();
        if (real instanceof Connection connection) {
            if (name.equals("close") && !line.dead && (line.uncommitted || !line.statements.isEmpty())) {
                untidy.add(line.uncommitted ? "work was left for the pool's next user" : "a statement was left open");
            } else if (name.equals("abort")) {
                line.dead = true;
                connection.rollback();
                return null;
            }
            line.uncommitted &= !name.equals("commit") && !name.equals("rollback");
        } else if (real instanceof Statement statement) {
            if (name.equals("close")) {
                line.statements.remove(statement);
            } else if (name.equals("executeUpdate") || name.equals("executeBatch")) {
                line.uncommitted |= !statement.getConnection().getAutoCommit();
            }
        }
        Object result = method.invoke(real, arguments);
        if (real instanceof Connection && result instanceof Statement) {
            line.statements.add(result);
        }
        return result;
    }
}
