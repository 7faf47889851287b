package io.athanor.tck.format;

import io.athanor.SessionFactory;
import io.athanor.tck.format.first.FirstFormat;
import java.util.List;

/** The mappings and the sample behind one set of frozen dumps. */
public interface Format {
    List<Format> ALL = List.of(new FirstFormat());

    /** Its folder under {@code formats}. */
    int number();

    /** The classes that need no enhancement. */
    List<Class<?>> entities();

    /** Classes that do, over the tables of the others. */
    List<Class<?>> enhancedEntities();

    /** Adds the entities that have no class. */
    List<Class<?>> define(SessionFactory factory);

    /** New entities, all to be persisted. The assigned ids and unique values of two turns differ. */
    List<Object> sample(SessionFactory factory, int turn);

    /** The entity with every column type, which is the same each time and refers to nothing. */
    Object everyType();
}
