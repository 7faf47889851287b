package io.athanor.jta.narayana;

import com.arjuna.ats.arjuna.common.RecoveryEnvironmentBean;
import com.arjuna.ats.arjuna.common.recoveryPropertyManager;
import com.arjuna.ats.arjuna.recovery.RecoveryManager;
import com.arjuna.ats.arjuna.recovery.RecoveryModule;
import com.arjuna.ats.internal.arjuna.recovery.AtomicActionRecoveryModule;
import com.arjuna.ats.internal.jta.recovery.arjunacore.XARecoveryModule;
import com.arjuna.ats.internal.jta.resources.arjunacore.XAResourceRecord;
import com.arjuna.ats.internal.jta.resources.arjunacore.XAResourceRecordWrappingPlugin;
import com.arjuna.ats.jta.common.JTAEnvironmentBean;
import com.arjuna.ats.jta.common.jtaPropertyManager;
import com.arjuna.ats.jta.recovery.XAResourceRecoveryHelper;
import java.lang.System.Logger.Level;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.concurrent.Executors;
import java.util.concurrent.ScheduledExecutorService;
import java.util.concurrent.TimeUnit;
import java.util.concurrent.locks.ReentrantLock;
import javax.transaction.xa.XAResource;
import org.jboss.tm.XAResourceRecovery;
import org.jboss.tm.XAResourceRecoveryRegistry;
import org.jboss.tm.XAResourceWrapper;
import org.jspecify.annotations.Nullable;

/**
 * Finishes the transactions that a crash or a lost connection left prepared: it commits those that the log has decided,
 * and rolls back this node's others. A database is looked at as soon as its pool opens, so that the application does not
 * start out waiting for the old locks, and then once a minute.
 */
final class Recovery implements XAResourceRecoveryRegistry, XAResourceRecoveryHelper {
    private static final long PERIOD_SECONDS = 60;

    private final List<XAResourceRecovery> databases = new ArrayList<>();
    private final ReentrantLock lock = new ReentrantLock();
    private final List<RecoveryModule> modules;
    private @Nullable ScheduledExecutorService timer;

    Recovery(String node) {
        JTAEnvironmentBean jta = jtaPropertyManager.getJTAEnvironmentBean();
        jta.setXaRecoveryNodes(List.of(node));
        // No waiting is needed to tell an orphan from a running transaction: only this process uses the node's name.
        jta.setOrphanSafetyInterval(0);
        jta.setXAResourceRecordWrappingPlugin(new DatabaseNames());

        RecoveryEnvironmentBean recovery = recoveryPropertyManager.getRecoveryEnvironmentBean();
        recovery.setRecoveryListener(false);
        recovery.setExpiryScanInterval(0);
        XARecoveryModule branches = new XARecoveryModule();
        branches.addXAResourceRecoveryHelper(this);
        modules = List.of(new AtomicActionRecoveryModule(), branches);
        recovery.setRecoveryModules(modules);
        RecoveryManager.manager(RecoveryManager.DIRECT_MANAGEMENT);
    }

    @SuppressWarnings("FutureReturnValueIgnored") // A scan logs its own failures.
    void start() {
        timer = Executors.newSingleThreadScheduledExecutor(task -> {
            Thread thread = new Thread(task, "athanor-recovery");
            thread.setDaemon(true);
            return thread;
        });
        timer.scheduleWithFixedDelay(this::scan, PERIOD_SECONDS, PERIOD_SECONDS, TimeUnit.SECONDS);
    }

    void stop() {
        if (timer != null) {
            timer.shutdown();
        }
    }

    private void scan() {
        lock.lock();
        try {
            modules.forEach(RecoveryModule::periodicWorkFirstPass);
            modules.forEach(RecoveryModule::periodicWorkSecondPass);
        } catch (RuntimeException e) {
            System.getLogger("io.athanor.jta").log(Level.WARNING, "Recovery failed, and will be tried again", e);
        } finally {
            lock.unlock();
        }
    }

    @Override
    public void addXAResourceRecovery(XAResourceRecovery database) {
        lock.lock();
        try {
            databases.add(database);
            scan();
        } finally {
            lock.unlock();
        }
    }

    @Override
    public void removeXAResourceRecovery(XAResourceRecovery database) {
        lock.lock();
        try {
            databases.remove(database);
        } finally {
            lock.unlock();
        }
    }

    @Override
    public boolean initialise(String parameter) {
        return true;
    }

    /** One resource for each database, however many units use it. */
    @Override
    public XAResource[] getXAResources() {
        Map<Object, XAResource> byName = new LinkedHashMap<>();
        for (XAResourceRecovery database : databases) {
            for (XAResource resource : database.getXAResources()) {
                byName.putIfAbsent(
                        resource instanceof XAResourceWrapper named ? named.getJndiName() : resource, resource);
            }
        }
        return byName.values().toArray(XAResource[]::new);
    }

    /**
     * Logs which database each branch is in. When that database answers and no longer knows the branch, it has committed
     * it before the crash; without the name, the transaction would stay in the log for ever.
     */
    private static final class DatabaseNames implements XAResourceRecordWrappingPlugin {

        @Override
        public void transcribeWrapperData(XAResourceRecord branch) {
            if (branch.value() instanceof XAResourceWrapper database) {
                branch.setJndiName(database.getJndiName());
            }
        }

        @Override
        public Integer getEISName(XAResource resource) {
            return 0;
        }

        @Override
        public String getEISName(Integer number) {
            return String.valueOf(number);
        }
    }
}
