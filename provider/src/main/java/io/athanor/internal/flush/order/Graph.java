package io.athanor.internal.flush.order;

import java.util.Arrays;
import java.util.List;
import java.util.PriorityQueue;
import org.jspecify.annotations.Nullable;

/** Edges by the item that they leave, as linked lists in two arrays. */
final class Graph {

    static final int END = -1;

    final int size;
    final List<Precedence.Edge> edges;
    final int[] first;
    final int[] next;

    Graph(int size, List<Precedence.Edge> edges) {
        this.size = size;
        this.edges = edges;
        this.first = new int[size];
        this.next = new int[edges.size()];
        Arrays.fill(first, END);
        for (int e = edges.size() - 1; e >= 0; e--) {
            int from = edges.get(e).before();
            next[e] = first[from];
            first[from] = e;
        }
    }

    int target(int edge) {
        return edges.get(edge).after();
    }

    /** The topological order that always takes the lowest item that is ready; null if there is a cycle. */
    int @Nullable [] lowestFirst() {
        int[] waitsFor = new int[size];
        edges.forEach(edge -> waitsFor[edge.after()]++);
        PriorityQueue<Integer> overtaken = new PriorityQueue<>();
        int[] order = new int[size];
        int done = 0;
        for (int reached = 0; reached < size; reached++) {
            for (int item = waitsFor[reached] == 0 ? reached : END;
                    item != END;
                    item = overtaken.isEmpty() ? END : overtaken.remove()) {
                order[done++] = item;
                for (int edge = first[item]; edge != END; edge = next[edge]) {
                    if (--waitsFor[target(edge)] == 0 && target(edge) < reached) {
                        overtaken.add(target(edge));
                    }
                }
            }
        }
        return done == size ? order : null;
    }
}
