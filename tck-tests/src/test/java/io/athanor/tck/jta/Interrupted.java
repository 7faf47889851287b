package io.athanor.tck.jta;

import java.io.PrintWriter;
import java.lang.reflect.InvocationTargetException;
import java.lang.reflect.Method;
import java.lang.reflect.Proxy;
import java.sql.SQLException;
import java.util.concurrent.atomic.AtomicReference;
import java.util.logging.Logger;
import javax.sql.XAConnection;
import javax.sql.XADataSource;
import javax.transaction.xa.XAResource;
import org.mariadb.jdbc.MariaDbDataSource;
import org.postgresql.xa.PGXADataSource;

/** A server's own XA data source, which lets a test act just before the driver sends the next commit. */
public final class Interrupted implements XADataSource {
    private static final AtomicReference<Runnable> BEFORE_COMMIT = new AtomicReference<>();

    private XADataSource driver;
    private String user;
    private String password;

    static void beforeNextCommit(Runnable action) {
        BEFORE_COMMIT.set(action);
    }

    public void setUrl(String url) throws SQLException {
        if (url.startsWith("jdbc:postgresql:")) {
            PGXADataSource postgreSql = new PGXADataSource();
            postgreSql.setUrl(url);
            driver = postgreSql;
        } else {
            driver = new MariaDbDataSource(url);
        }
    }

    public void setUser(String user) {
        this.user = user;
    }

    public void setPassword(String password) {
        this.password = password;
    }

    @Override
    public XAConnection getXAConnection() throws SQLException {
        return getXAConnection(user, password);
    }

    @Override
    public XAConnection getXAConnection(String user, String password) throws SQLException {
        return intercepted(XAConnection.class, driver.getXAConnection(user, password));
    }

    private static <T> T intercepted(Class<T> type, Object target) {
        return type.cast(Proxy.newProxyInstance(
                Interrupted.class.getClassLoader(),
                new Class<?>[] {type},
                (proxy, method, arguments) -> call(target, method, arguments)));
    }

    private static Object call(Object target, Method method, Object[] arguments) throws Throwable {
        Runnable action = method.getName().equals("commit") ? BEFORE_COMMIT.getAndSet(null) : null;
        if (action != null) {
            action.run();
        }
        try {
            Object result = method.invoke(target, arguments);
            return method.getReturnType() == XAResource.class ? intercepted(XAResource.class, result) : result;
        } catch (InvocationTargetException e) {
            throw e.getCause();
        }
    }

    @Override
    public PrintWriter getLogWriter() {
        return null;
    }

    @Override
    public void setLogWriter(PrintWriter out) {}

    @Override
    public void setLoginTimeout(int seconds) {}

    @Override
    public int getLoginTimeout() {
        return 0;
    }

    @Override
    public Logger getParentLogger() {
        return Logger.getGlobal();
    }
}
