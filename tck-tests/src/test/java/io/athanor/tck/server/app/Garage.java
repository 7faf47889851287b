package io.athanor.tck.server.app;

import io.athanor.Session;
import jakarta.enterprise.context.ApplicationScoped;
import jakarta.inject.Inject;
import jakarta.persistence.EntityManager;
import jakarta.persistence.PersistenceContext;
import jakarta.transaction.Transactional;

/** Reaches the transaction's persistence context in each of the three ways. */
@ApplicationScoped
public class Garage {
    @PersistenceContext
    EntityManager declared;

    @Inject
    EntityManager injected;

    @Inject
    Session session;

    public EntityManager declared() {
        return declared;
    }

    public EntityManager injected() {
        return injected;
    }

    public Session session() {
        return session;
    }

    @Transactional
    public void inTransaction(Runnable work) {
        work.run();
    }

    @Transactional(Transactional.TxType.REQUIRES_NEW)
    public void inNewTransaction(Runnable work) {
        work.run();
    }

    @Transactional
    public Long park(Vehicle vehicle) {
        session.persist(vehicle);
        return vehicle.id;
    }
}
