package io.athanor.tck.randomwork;

/** What one step does. The weight is how often it is drawn. */
enum Operation {
    FLUSH(3),
    COMMIT(4),
    ROLLBACK(1),
    CLEAR(1),
    /** Reads an attribute in the session, which may load it. */
    LOOK(4),
    /** Asks a query, which must see what has not been flushed. */
    QUERY(5),
    PERSIST(4),
    REMOVE(2),
    CHANGE(9),
    RELINK(6),
    ADD(10),
    DROP(5),
    /** Takes a part from its owner, and gives it to another or the same. */
    MOVE(4),
    REORDER(3),
    REKEY(3),
    /** Assigns a new collection, or empties and refills the old one. */
    REPLACE(3),
    /** Changes a detached entity, and merges it. */
    MERGE(2),
    /** Makes a change, and takes it back by a refresh or a clear. */
    ABANDON(1),
    /** Removes an entity, and persists it again before a flush. */
    REVIVE(1);

    final int weight;

    Operation(int weight) {
        this.weight = weight;
    }
}
