package dev.quoin.memory.collections;

import dev.quoin.memory.IntArray;

/**
 * A union-find forest that many threads may join at once. A parent is never larger than its child, so no cycle can
 * form, and a root is the smallest vertex of its tree.
 */
public record ParentForest(IntArray parents) {
    public void join(int a, int b) {
        int x = parents.get(a);
        int y = parents.get(b);
        while (x != y) {
            x = root(x);
            y = root(y);
            if (x == y || parents.compareAndSet(Math.max(x, y), Math.max(x, y), Math.min(x, y))) {
                return;
            }
        }
    }

    /**
     * Returns the root of {@code vertex}, with path halving. Only roots are linked, so a racing write still leaves an
     * ancestor.
     */
    public int root(int vertex) {
        int at = vertex;
        for (int parent = parents.getOpaque(at); parent != at; parent = parents.getOpaque(at)) {
            int above = parents.getOpaque(parent);
            if (above != parent) {
                parents.set(at, above);
            }
            at = above;
        }
        return at;
    }

    /**
     * Points a range of vertices at their roots. It writes no other vertex, so threads can flatten ranges concurrently.
     */
    public void flatten(int from, int to) {
        for (int index = from; index < to; index++) {
            int root = parents.get(parents.get(index));
            for (int above = parents.get(root); above != root; above = parents.get(root)) {
                root = above;
            }
            parents.set(index, root);
        }
    }
}
