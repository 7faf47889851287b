package io.athanor.internal.flush.order;

import java.util.Arrays;
import java.util.List;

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
}
