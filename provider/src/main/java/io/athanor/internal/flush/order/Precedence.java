package io.athanor.internal.flush.order;

import java.util.ArrayList;
import java.util.List;
import java.util.Objects;
import org.jspecify.annotations.Nullable;

/**
 * Puts items in an order that respects "this before that", in as few runs of one group as it readily can. The same calls
 * give the same order. Nothing here recurses.
 *
 * <p>Items and groups are numbers from 0. Where the constraints leave a choice, a lower group goes first, and within a
 * group a lower item.
 */
public final class Precedence {

    /** @param release makes the constraint unnecessary; null if nothing can */
    record Edge(int before, int after, @Nullable Runnable release) {}

    private final int size;
    private List<Edge> edges = new ArrayList<>();

    public Precedence(int size) {
        this.size = size;
    }

    /**
     * @param release is run if the constraint is given up to break a cycle. One without it is given up only in a cycle
     *     that has no other kind
     */
    public void require(int before, int after, @Nullable Runnable release) {
        if (before != after) {
            edges.add(new Edge(before, after, release));
        }
    }

    /** All the items, taken as one group. */
    public int[] order() {
        List<int[]> runs = runs(new int[size], new int[1]);
        return runs.isEmpty() ? new int[0] : runs.get(0);
    }

    /**
     * All the items, in runs of one group each.
     *
     * @param groups the group of each item
     * @param phases the phase of each group, not descending. A group may overtake others of its phase, if that saves
     *     splitting them
     */
    public List<int[]> runs(int[] groups, int[] phases) {
        List<int[]> runs = new RunBuilder(new Graph(size, edges), groups, phases).build();
        if (runs == null) {
            edges = Cycles.breakAll(new Graph(size, edges));
            runs = new RunBuilder(new Graph(size, edges), groups, phases).build();
        }
        return Objects.requireNonNull(runs);
    }

    /** All the items from the lowest up, save that one which has to wait goes as soon as it can. */
    public int[] sequence() {
        int[] sequence = new Graph(size, edges).lowestFirst();
        if (sequence == null) {
            edges = Cycles.breakAll(new Graph(size, edges));
            sequence = new Graph(size, edges).lowestFirst();
        }
        return Objects.requireNonNull(sequence);
    }
}
