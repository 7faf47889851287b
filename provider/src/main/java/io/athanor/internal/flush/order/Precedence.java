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

    /** How readily a constraint is given up in a cycle: all of one kind go before any of the next. */
    enum Strength {
        WISH,
        PLACE,
        CAUTION,
        NEED
    }

    /** @param release makes the constraint unnecessary; null if nothing can */
    record Edge(
            int before,
            int after,
            Strength strength,
            @Nullable Runnable release) {}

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
        add(before, after, Strength.NEED, release);
    }

    /** Like {@link #require}, but given up in any cycle of what is required or kept. */
    public void keep(int before, int after) {
        add(before, after, Strength.CAUTION, null);
    }

    /** Like {@link #keep}, but given up before any of those. */
    public void place(int before, int after) {
        add(before, after, Strength.PLACE, null);
    }

    /** Like {@link #require}, but given up in any cycle. */
    public void prefer(int before, int after) {
        add(before, after, Strength.WISH, null);
    }

    private void add(int before, int after, Strength strength, @Nullable Runnable release) {
        if (before != after) {
            edges.add(new Edge(before, after, strength, release));
        }
    }

    /** How many constraints it has. */
    public int constraints() {
        return edges.size();
    }

    /** Gives each item the number that the array has for it. */
    public void renumber(int[] numbers) {
        edges.replaceAll(
                edge -> new Edge(numbers[edge.before()], numbers[edge.after()], edge.strength(), edge.release()));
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
