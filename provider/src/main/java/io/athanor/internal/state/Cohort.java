package io.athanor.internal.state;

import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.List;
import java.util.function.Consumer;
import java.util.function.Predicate;

/**
 * The lazy things of one relationship that came from one result. Touching one loads others with it, which is what turns
 * N statements into one.
 */
public final class Cohort<T> {

    /** The most that one statement loads. */
    public static final int CHUNK = 1000;

    private final ArrayDeque<T> members = new ArrayDeque<>(4);
    private final Predicate<T> waiting;
    private final Consumer<List<T>> loader;

    /** @param waiting whether a member still needs loading */
    public Cohort(Predicate<T> waiting, Consumer<List<T>> loader) {
        this.waiting = waiting;
        this.loader = loader;
    }

    public void add(T member) {
        members.add(member);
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
