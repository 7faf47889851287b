package io.athanor.tck.cdi;

import jakarta.enterprise.context.ApplicationScoped;
import jakarta.transaction.Transactional;
import jakarta.transaction.Transactional.TxType;
import java.io.IOException;

/** Runs work within each kind of transaction boundary. */
@ApplicationScoped
public class Boundaries {

    public interface Work {
        void run() throws Exception;
    }

    @Transactional
    public void required(Work work) throws Exception {
        work.run();
    }

    @Transactional(TxType.REQUIRES_NEW)
    public void requiresNew(Work work) throws Exception {
        work.run();
    }

    @Transactional(TxType.MANDATORY)
    public void mandatory(Work work) throws Exception {
        work.run();
    }

    @Transactional(TxType.SUPPORTS)
    public void supports(Work work) throws Exception {
        work.run();
    }

    @Transactional(TxType.NOT_SUPPORTED)
    public void notSupported(Work work) throws Exception {
        work.run();
    }

    @Transactional(TxType.NEVER)
    public void never(Work work) throws Exception {
        work.run();
    }

    @Transactional(rollbackOn = IOException.class, dontRollbackOn = IllegalArgumentException.class)
    public void reversed(Work work) throws Exception {
        work.run();
    }
}
