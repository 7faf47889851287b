package io.athanor.tck.server.app;

import io.athanor.SessionFactory;
import jakarta.inject.Inject;
import jakarta.persistence.EntityManager;
import jakarta.persistence.PersistenceContext;
import jakarta.persistence.PersistenceContextType;

/** What a workshop does, whichever kind of bean it is. */
public abstract class WorkshopFloor {
    @PersistenceContext(type = PersistenceContextType.EXTENDED)
    EntityManager extended;

    @Inject
    Garage garage;

    @Inject
    SessionFactory factory;

    private Car car;

    public void takeIn(Long id) {
        car = extended.find(Car.class, id);
    }

    public void addSeat() {
        car.seats++;
    }

    public boolean sharesItsCarWithTheCurrentSession() {
        return factory.currentSession().contains(car) && factory.callInTransaction(manager -> manager.contains(car));
    }

    public boolean sharesItsCarWithTheGarage() {
        return garage.declared().contains(car);
    }
}
