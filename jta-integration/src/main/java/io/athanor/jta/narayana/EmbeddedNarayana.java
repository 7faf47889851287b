package io.athanor.jta.narayana;

import com.arjuna.ats.arjuna.common.CoreEnvironmentBeanException;
import com.arjuna.ats.arjuna.common.ObjectStoreEnvironmentBean;
import com.arjuna.ats.arjuna.common.Uid;
import com.arjuna.ats.arjuna.common.arjPropertyManager;
import com.arjuna.ats.arjuna.coordinator.ActionManager;
import com.arjuna.ats.arjuna.coordinator.Reapable;
import com.arjuna.ats.arjuna.coordinator.TransactionReaper;
import com.arjuna.ats.arjuna.coordinator.TxControl;
import com.arjuna.ats.internal.arjuna.utils.UuidProcessId;
import com.arjuna.ats.jta.common.jtaPropertyManager;
import com.arjuna.common.internal.util.propertyservice.BeanPopulator;
import jakarta.persistence.PersistenceException;
import jakarta.transaction.TransactionManager;
import jakarta.transaction.TransactionSynchronizationRegistry;
import java.nio.charset.StandardCharsets;
import java.nio.file.Path;
import java.util.List;
import java.util.concurrent.locks.ReentrantLock;
import org.jboss.tm.XAResourceRecoveryRegistry;
import org.jspecify.annotations.Nullable;

/**
 * The one Narayana of this process, shared by its JTA units. It opens no port, and has threads only while a unit is open.
 * Narayana keeps its log's place in static fields, so the first unit decides that for as long as the process lives.
 */
public final class EmbeddedNarayana {
    private static final Path DEFAULT_LOG = Path.of("athanor-transactions");
    private static final ReentrantLock LOCK = new ReentrantLock();
    private static @Nullable EmbeddedNarayana instance;

    /** The containers that use Narayana with no unit. */
    private static int containers;

    private final LogFolder log;
    private final Recovery recovery;
    private int units;

    private EmbeddedNarayana(LogFolder log) {
        this.log = log;
        configure(log);
        this.recovery = new Recovery(log.node());
    }

    /** Starts it if no other unit has. Each call is matched by one of {@link #leave}. */
    public static EmbeddedNarayana join(@Nullable Path folder, @Nullable String node) {
        // Checked before the folder keeps it, where it would outlast the setting.
        if (node != null && node.getBytes(StandardCharsets.UTF_8).length > TxControl.NODE_NAME_SIZE) {
            throw new PersistenceException(
                    "athanor.transaction-node is too long. Shorten it to " + TxControl.NODE_NAME_SIZE + " bytes.");
        }
        LOCK.lock();
        try {
            if (instance == null) {
                instance = new EmbeddedNarayana(new LogFolder(folder == null ? DEFAULT_LOG : folder, node));
            }
            instance.log.requireSame(folder, node);
            if (instance.units == 0) {
                instance.log.lock();
                instance.recovery.start();
            }
            instance.units++;
            return instance;
        } finally {
            LOCK.unlock();
        }
    }

    /** For transactions that no unit takes part in, and that so need no log. Matched by {@link #leaveWithoutLog}. */
    public static void joinWithoutLog() {
        LOCK.lock();
        try {
            closePorts();
            containers++;
        } finally {
            LOCK.unlock();
        }
    }

    public static void leaveWithoutLog() {
        LOCK.lock();
        try {
            containers--;
            endThreadsIfUnused();
        } finally {
            LOCK.unlock();
        }
    }

    private static void endThreadsIfUnused() {
        if (containers == 0 && (instance == null || instance.units == 0)) {
            TransactionReaper.terminate(false);
        }
    }

    /** Both of these would otherwise listen on a port, and the first would write its address to a folder. */
    private static void closePorts() {
        arjPropertyManager.getCoordinatorEnvironmentBean().setTransactionStatusManagerEnable(false);
        arjPropertyManager.getCoreEnvironmentBean().setProcessImplementation(new UuidProcessId());
    }

    private static void configure(LogFolder log) {
        String store = log.path().resolve("store").toString();
        BeanPopulator.getDefaultInstance(ObjectStoreEnvironmentBean.class).setObjectStoreDir(store);
        for (String name : List.of("communicationStore", "stateStore")) {
            BeanPopulator.getNamedInstance(ObjectStoreEnvironmentBean.class, name)
                    .setObjectStoreDir(store);
        }
        closePorts();
        try {
            arjPropertyManager.getCoreEnvironmentBean().setNodeIdentifier(log.node());
        } catch (CoreEnvironmentBeanException e) {
            throw new PersistenceException(
                    "Narayana refuses the node name in " + log.path() + ". Set athanor.transaction-node.", e);
        }
        TxControl.setXANodeName(log.node());
    }

    public TransactionManager manager() {
        return jtaPropertyManager.getJTAEnvironmentBean().getTransactionManager();
    }

    public TransactionSynchronizationRegistry registry() {
        return jtaPropertyManager.getJTAEnvironmentBean().getTransactionSynchronizationRegistry();
    }

    public XAResourceRecoveryRegistry recovery() {
        return recovery;
    }

    /**
     * Rolls a transaction back as a timeout does. After JTA's own rollback from another thread, {@code @Transactional} would
     * not recognise the transaction, and would leave it on its thread for good.
     */
    public void cancel(Object transactionKey) {
        if (ActionManager.manager().get((Uid) transactionKey) instanceof Reapable running) {
            running.cancel();
        }
    }

    public void leave() {
        LOCK.lock();
        try {
            if (--units == 0) {
                recovery.stop();
                endThreadsIfUnused();
                log.unlock();
            }
        } finally {
            LOCK.unlock();
        }
    }
}
