package io.athanor.internal.flush.order;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import org.jspecify.annotations.Nullable;

/** Kahn's topological sort, which stays with one group for as long as that has an item ready. */
final class RunBuilder {

    private final Graph graph;
    private final int[] groups;
    private final int[] phases;
    private final int[] waitsFor;
    private final int[] waitsForOtherGroups;

    /** The ready items of group g are {@code queue[head[g]]} to {@code queue[tail[g] - 1]}. */
    private final int[] queue;

    private final int[] head;
    private final int[] tail;

    RunBuilder(Graph graph, int[] groups, int[] phases) {
        this.graph = graph;
        this.groups = groups;
        this.phases = phases;
        this.waitsFor = new int[graph.size];
        this.waitsForOtherGroups = new int[phases.length];
        this.queue = new int[graph.size];
        this.head = new int[phases.length + 1];
        for (int group : groups) {
            head[group + 1]++;
        }
        for (int group = 1; group < head.length; group++) {
            head[group] += head[group - 1];
        }
        this.tail = head.clone();
        for (Precedence.Edge edge : graph.edges) {
            waitsFor[edge.after()]++;
            if (groups[edge.before()] != groups[edge.after()]) {
                waitsForOtherGroups[groups[edge.after()]]++;
            }
        }
    }

    /** Null if there is a cycle. */
    @Nullable
    List<int[]> build() {
        for (int item = 0; item < graph.size; item++) {
            if (waitsFor[item] == 0) {
                queue[tail[groups[item]]++] = item;
            }
        }
        List<int[]> runs = new ArrayList<>();
        for (int done = 0; done < graph.size; ) {
            int group = nextGroup();
            if (group < 0) {
                return null;
            }
            int[] run = drain(group);
            runs.add(run);
            done += run.length;
        }
        return runs;
    }

    /** In the first phase that has anything ready, the first group that can go whole, or else the first. */
    private int nextGroup() {
        int first = -1;
        for (int group = 0; group < phases.length && (first < 0 || phases[group] == phases[first]); group++) {
            if (head[group] < tail[group]) {
                if (waitsForOtherGroups[group] == 0) {
                    return group;
                }
                first = first < 0 ? group : first;
            }
        }
        return first;
    }

    private int[] drain(int group) {
        int start = head[group];
        Arrays.sort(queue, start, tail[group]);
        while (head[group] < tail[group]) {
            for (int edge = graph.first[queue[head[group]++]]; edge != Graph.END; edge = graph.next[edge]) {
                int item = graph.target(edge);
                if (groups[item] != group) {
                    waitsForOtherGroups[groups[item]]--;
                }
                if (--waitsFor[item] == 0) {
                    queue[tail[groups[item]]++] = item;
                }
            }
        }
        return Arrays.copyOfRange(queue, start, tail[group]);
    }
}
