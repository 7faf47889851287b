package io.athanor.tck.jta;

import java.io.Serializable;
import javax.transaction.xa.XAException;
import javax.transaction.xa.XAResource;
import javax.transaction.xa.Xid;

/** A resource that holds no data, and lets a test act at its turn in two-phase commit. Recovery reads it from the log. */
final class Bystander implements XAResource, Serializable {
    private static final long serialVersionUID = 1L;

    interface Step {
        void run(String phase) throws XAException;
    }

    private final transient Step step;

    Bystander(Step step) {
        this.step = step;
    }

    @Override
    public int prepare(Xid xid) throws XAException {
        step.run("prepare");
        return XA_OK;
    }

    @Override
    public void commit(Xid xid, boolean onePhase) throws XAException {
        if (step != null) {
            step.run("commit");
        }
    }

    @Override
    public void rollback(Xid xid) {}

    @Override
    public void start(Xid xid, int flags) {}

    @Override
    public void end(Xid xid, int flags) {}

    @Override
    public void forget(Xid xid) {}

    @Override
    public Xid[] recover(int flags) {
        return new Xid[0];
    }

    @Override
    public boolean isSameRM(XAResource other) {
        return false;
    }

    @Override
    public int getTransactionTimeout() {
        return 0;
    }

    @Override
    public boolean setTransactionTimeout(int seconds) {
        return false;
    }
}
