package io.athanor.jta.pool;

import java.sql.SQLException;
import java.util.Objects;
import javax.transaction.xa.XAException;
import javax.transaction.xa.XAResource;
import javax.transaction.xa.Xid;

/**
 * A driver's part in one transaction, with its failures put into the codes that XA has for them. The manager goes by the
 * code alone, and the drivers' own mislead it:
 *
 * <ul>
 *   <li>MariaDB's gives a lost connection no code. Narayana then takes a commit in one phase for done, and gives up one
 *       in two phases, which recovery would have finished.
 *   <li>H2's reports every failure as a rollback, also that of a commit which got no answer.
 *   <li>PostgreSQL's reports a serialization failure, which is a rollback, as a commit that got no answer.
 * </ul>
 */
record Branch(XAResource driver, Doubt doubt) implements XAResource {
    private static final int NO_CODE = 0;
    private static final String COMPLETION_UNKNOWN = "40003";

    @Override
    public int prepare(Xid xid) throws XAException {
        try {
            return driver.prepare(xid);
        } catch (XAException e) {
            throw corrected(e);
        }
    }

    @Override
    public void commit(Xid xid, boolean onePhase) throws XAException {
        try {
            driver.commit(xid, onePhase);
        } catch (XAException e) {
            XAException failure = onePhase && isRollback(e) ? coded(XAException.XA_RBROLLBACK, e) : corrected(e);
            // After two phases the log has the decision, and recovery carries it out.
            if (onePhase && leavesOpen(failure)) {
                doubt.raise();
            }
            throw failure;
        }
    }

    @Override
    public void rollback(Xid xid) throws XAException {
        try {
            driver.rollback(xid);
        } catch (XAException e) {
            throw corrected(e);
        }
    }

    private static XAException corrected(XAException failure) {
        boolean lost = failure.getCause() instanceof SQLException cause && XaPool.isFatal(cause);
        return failure.errorCode == NO_CODE || (lost && failure.errorCode == XAException.XAER_RMERR)
                ? coded(XAException.XAER_RMFAIL, failure)
                : failure;
    }

    /** Whether the database has answered with the standard's class of states for a transaction that it rolled back. */
    private static boolean isRollback(XAException failure) {
        String state =
                failure.getCause() instanceof SQLException cause ? Objects.toString(cause.getSQLState(), "") : "";
        return state.startsWith("40") && !state.equals(COMPLETION_UNKNOWN);
    }

    private static boolean leavesOpen(XAException failure) {
        return switch (failure.errorCode) {
            case XAException.XAER_RMFAIL,
                    XAException.XAER_NOTA,
                    XAException.XAER_INVAL,
                    XAException.XA_HEURHAZ,
                    XAException.XA_HEURMIX -> true;
            default -> false;
        };
    }

    private static XAException coded(int code, XAException failure) {
        XAException coded = new XAException(failure.getMessage());
        coded.errorCode = code;
        coded.initCause(failure);
        return coded;
    }

    @Override
    public void start(Xid xid, int flags) throws XAException {
        driver.start(xid, flags);
    }

    @Override
    public void end(Xid xid, int flags) throws XAException {
        driver.end(xid, flags);
    }

    @Override
    public void forget(Xid xid) throws XAException {
        driver.forget(xid);
    }

    @Override
    public Xid[] recover(int flags) throws XAException {
        return driver.recover(flags);
    }

    @Override
    public boolean isSameRM(XAResource other) throws XAException {
        return driver.isSameRM(other);
    }

    @Override
    public int getTransactionTimeout() throws XAException {
        return driver.getTransactionTimeout();
    }

    @Override
    public boolean setTransactionTimeout(int seconds) throws XAException {
        return driver.setTransactionTimeout(seconds);
    }
}
