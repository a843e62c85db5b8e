package org.tailbound.numerics;

import java.util.Arrays;
import java.util.BitSet;

/** The strongly connected components of a directed graph, by Tarjan's method without recursion, in linear time. */
public final class Components {
    private final int[] component;
    private final BitSet open = new BitSet();
    private int count;

    /** The edges of node i lead to {@code targets[start[i]]} and on, up to {@code start[i + 1]}. */
    public Components(int[] start, int[] targets) {
        int nodes = start.length - 1;
        component = new int[nodes];
        Arrays.fill(component, -1);
        search(start, targets, nodes);
        for (int node = 0; node < nodes; node++) {
            for (int edge = start[node]; edge < start[node + 1]; edge++) {
                if (component[targets[edge]] != component[node]) {
                    open.set(component[node]);
                }
            }
        }
    }

    private void search(int[] start, int[] targets, int nodes) {
        int[] order = new int[nodes];
        int[] low = new int[nodes];
        int[] nextEdge = Arrays.copyOf(start, nodes);
        int[] path = new int[nodes];
        int[] waiting = new int[nodes];
        int visited = 0;
        int waitingSize = 0;
        for (int root = 0; root < nodes; root++) {
            int depth = order[root] == 0 ? 0 : -1;
            path[0] = root;
            while (depth >= 0) {
                int node = path[depth];
                if (order[node] == 0) {
                    order[node] = ++visited;
                    low[node] = visited;
                    waiting[waitingSize++] = node;
                }
                if (nextEdge[node] < start[node + 1]) {
                    int target = targets[nextEdge[node]];
                    if (order[target] == 0) {
                        path[++depth] = target;
                    } else {
                        low[node] = component[target] < 0 ? Math.min(low[node], low[target]) : low[node];
                        nextEdge[node]++;
                    }
                } else {
                    depth--;
                    while (low[node] == order[node] && component[node] < 0) {
                        component[waiting[--waitingSize]] = count;
                    }
                    count += low[node] == order[node] ? 1 : 0;
                }
            }
        }
    }

    public int count() {
        return count;
    }

    /** The component of a node, from 0. */
    public int of(int node) {
        return component[node];
    }

    /** Whether no edge leaves the component. */
    public boolean isClosed(int index) {
        return !open.get(index);
    }
}
