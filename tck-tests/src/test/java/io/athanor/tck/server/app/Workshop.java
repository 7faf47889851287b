package io.athanor.tck.server.app;

import jakarta.persistence.EntityManager;
import jakarta.persistence.PersistenceContext;
import jakarta.persistence.PersistenceContextType;
import jakarta.transaction.Transactional;

/** A conversation over several transactions, in an extended persistence context. */
public interface Workshop {

    void takeIn(Long id);

    /** Changes the car that was taken in, without a word to the entity manager. */
    void addSeat();

    boolean sharesItsCarWithTheGarage();

    /** Where there are no enterprise beans. */
    @jakarta.enterprise.context.Dependent
    @Transactional
    class AsManagedBean extends Work implements Workshop {}

    @jakarta.ejb.Stateful
    class AsStatefulBean extends Work implements Workshop {}

    /** What both do. */
    abstract class Work {
        @PersistenceContext(type = PersistenceContextType.EXTENDED)
        EntityManager extended;

        @jakarta.inject.Inject
        Garage garage;

        private Car car;

        public void takeIn(Long id) {
            car = extended.find(Car.class, id);
        }

        public void addSeat() {
            car.seats++;
        }

        public boolean sharesItsCarWithTheGarage() {
            return garage.declared().contains(car);
        }
    }
}
