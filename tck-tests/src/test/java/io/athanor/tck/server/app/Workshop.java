package io.athanor.tck.server.app;

/** A conversation over several transactions, in an extended persistence context. */
public interface Workshop {

    void takeIn(Long id);

    /** Changes the car that was taken in, without a word to the entity manager. */
    void addSeat();

    boolean sharesItsCarWithTheGarage();

    boolean sharesItsCarWithTheCurrentSession();
}
