package io.athanor.tck.support;

import com.arjuna.ats.arjuna.coordinator.BasicAction;
import com.arjuna.ats.arjuna.coordinator.Reapable;
import java.util.concurrent.FutureTask;
import java.util.concurrent.TimeUnit;

/** Does to the thread's JTA transaction what Narayana does at its timeout, without the wait. */
public final class Timeouts {
    private Timeouts() {}

    public static void expire() throws Exception {
        FutureTask<Integer> rollback = new FutureTask<>(((Reapable) BasicAction.Current())::cancel);
        // Pools know Narayana's thread by its name.
        new Thread(rollback, "Transaction Reaper Worker of a test").start();
        rollback.get(1, TimeUnit.MINUTES);
    }
}
