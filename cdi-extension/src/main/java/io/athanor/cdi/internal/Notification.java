package io.athanor.cdi.internal;

import io.athanor.spi.Completion;
import jakarta.enterprise.context.control.RequestContextController;
import jakarta.enterprise.event.TransactionPhase;
import jakarta.enterprise.inject.Instance;
import jakarta.enterprise.inject.spi.BeanManager;

/** An observer's call, held back until its phase of the transaction. As in CDI, its failure is logged and no more. */
record Notification(TransactionPhase phase, Runnable call, BeanManager beans) implements Completion {

    @Override
    public void before() {
        if (phase == TransactionPhase.BEFORE_COMPLETION) {
            deliver();
        }
    }

    @Override
    public void after(boolean committed) {
        if (phase == TransactionPhase.AFTER_COMPLETION
                || phase == (committed ? TransactionPhase.AFTER_SUCCESS : TransactionPhase.AFTER_FAILURE)) {
            deliver();
        }
    }

    private void deliver() {
        try (Instance.Handle<RequestContextController> handle =
                beans.createInstance().select(RequestContextController.class).getHandle()) {
            boolean activated = handle.get().activate();
            try {
                call.run();
            } finally {
                if (activated) {
                    handle.get().deactivate();
                }
            }
        } catch (RuntimeException e) {
            System.getLogger("io.athanor.cdi")
                    .log(System.Logger.Level.ERROR, "An observer failed in the phase " + phase, e);
        }
    }
}
