package io.athanor.internal.state;

import io.athanor.internal.model.Relationship;
import jakarta.persistence.PersistenceException;
import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.List;
import java.util.function.Consumer;
import java.util.function.Predicate;
import org.jspecify.annotations.Nullable;

/**
 * The lazy things of one relationship that came from one result. Touching one loads others with it, which is what turns
 * N statements into one.
 */
public final class Cohort<T> {

    /** The most that one statement loads. */
    public static final int CHUNK = 1000;

    private final ArrayDeque<T> members = new ArrayDeque<>(4);
    private final @Nullable Relationship forbidden;
    private final Predicate<T> waiting;
    private final Consumer<List<T>> loader;

    /**
     * @param forbidden the relationship, if touching it is to throw
     * @param waiting whether a member still needs loading
     */
    public Cohort(@Nullable Relationship forbidden, Predicate<T> waiting, Consumer<List<T>> loader) {
        this.forbidden = forbidden;
        this.waiting = waiting;
        this.loader = loader;
    }

    public void add(T member) {
        members.add(member);
    }

    /** Loads for the application's use of a member, as opposed to a request to load it. */
    void touch(T touched) {
        if (forbidden != null) {
            throw new PersistenceException(forbidden.name()
                    + " was not loaded, and its loading is NEVER. Load it in the query: with join fetch,"
                    + " an entity graph or Select.load.");
        }
        load(touched);
    }

    /** Loads the touched member, first in the list, and as many waiting ones as fit a chunk. */
    void load(T touched) {
        List<T> chunk = new ArrayList<>();
        chunk.add(touched);
        while (chunk.size() < CHUNK && !members.isEmpty()) {
            T member = members.remove();
            if (member != touched && waiting.test(member)) {
                chunk.add(member);
            }
        }
        loader.accept(chunk);
    }
}
