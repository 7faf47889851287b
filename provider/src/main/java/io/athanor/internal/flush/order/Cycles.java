package io.athanor.internal.flush.order;

import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.List;

/** Breaks the cycles of a graph, by giving up edges that can be released wherever that will do. */
final class Cycles {

    private Cycles() {}

    /** Runs the release of each edge that it gives up, and returns the others. */
    static List<Precedence.Edge> breakAll(Graph graph) {
        Graph firm = without(Precedence.Strength.PLACE, without(Precedence.Strength.WISH, graph));
        return breakNeeds(without(Precedence.Strength.CAUTION, firm));
    }

    /** Drops the edges of one strength that are in a cycle. */
    private static Graph without(Precedence.Strength strength, Graph graph) {
        int[] component = components(graph);
        List<Precedence.Edge> kept = new ArrayList<>(graph.edges);
        kept.removeIf(edge -> edge.strength() == strength && component[edge.before()] == component[edge.after()]);
        return new Graph(graph.size, kept);
    }

    private static List<Precedence.Edge> breakNeeds(Graph graph) {
        int[] component = components(graph);
        List<Precedence.Edge> inner = new ArrayList<>(graph.edges);
        inner.removeIf(edge -> component[edge.before()] != component[edge.after()]);
        int[] rank = ranks(new Graph(graph.size, inner));
        List<Precedence.Edge> kept = new ArrayList<>();
        for (Precedence.Edge edge : graph.edges) {
            if (component[edge.before()] != component[edge.after()] || rank[edge.before()] < rank[edge.after()]) {
                kept.add(edge);
            } else if (edge.release() != null) {
                edge.release().run();
            }
        }
        return kept;
    }

    /** A topological sort that, when it is stuck, takes an item that waits on releasable edges alone, or else any. */
    private static int[] ranks(Graph graph) {
        int[] waits = new int[graph.size];
        int[] firmWaits = new int[graph.size];
        for (Precedence.Edge edge : graph.edges) {
            waits[edge.after()]++;
            firmWaits[edge.after()] += edge.release() == null ? 1 : 0;
        }
        ArrayDeque<Integer> ready = new ArrayDeque<>();
        ArrayDeque<Integer> releasable = new ArrayDeque<>();
        for (int item = 0; item < graph.size; item++) {
            if (firmWaits[item] == 0) {
                (waits[item] == 0 ? ready : releasable).add(item);
            }
        }
        int[] rank = new int[graph.size];
        int any = 0;
        for (int ranked = 0; ranked < graph.size; ) {
            int item = !ready.isEmpty() ? ready.remove() : !releasable.isEmpty() ? releasable.remove() : any++;
            if (rank[item] > 0) {
                continue;
            }
            rank[item] = ++ranked;
            for (int edge = graph.first[item]; edge != Graph.END; edge = graph.next[edge]) {
                int next = graph.target(edge);
                boolean lastFirm = graph.edges.get(edge).release() == null && --firmWaits[next] == 0;
                if (--waits[next] == 0) {
                    ready.add(next);
                } else if (lastFirm) {
                    releasable.add(next);
                }
            }
        }
        return rank;
    }

    /** Tarjan's strongly connected components, with a stack of its own. Each is named by one of its items, plus one. */
    private static int[] components(Graph graph) {
        int[] found = new int[graph.size];
        int[] lowest = new int[graph.size];
        int[] component = new int[graph.size];
        int[] nextEdge = graph.first.clone();
        ArrayDeque<Integer> path = new ArrayDeque<>();
        ArrayDeque<Integer> open = new ArrayDeque<>();
        int clock = 0;
        for (int start = 0; start < graph.size; start++) {
            if (found[start] == 0) {
                path.push(start);
            }
            while (!path.isEmpty()) {
                int item = path.element();
                if (found[item] == 0) {
                    found[item] = ++clock;
                    lowest[item] = clock;
                    open.push(item);
                }
                int edge = nextEdge[item];
                if (edge == Graph.END) {
                    path.pop();
                    while (lowest[item] == found[item] && component[item] == 0) {
                        component[open.pop()] = item + 1;
                    }
                } else if (found[graph.target(edge)] == 0) {
                    path.push(graph.target(edge)); // The edge is looked at again on the way back.
                } else {
                    int next = graph.target(edge);
                    lowest[item] = component[next] == 0 ? Math.min(lowest[item], lowest[next]) : lowest[item];
                    nextEdge[item] = graph.next[edge];
                }
            }
        }
        return component;
    }
}
