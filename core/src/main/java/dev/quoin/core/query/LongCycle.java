package dev.quoin.core.query;

import dev.quoin.core.version.NeighbourCursor;
import dev.quoin.memory.IntArray;

/**
 * Finds a shortest simple cycle through a vertex among those with enough edges, by branch and bound. A
 * {@link SpurSearch} closes a prefix into its shortest cycle. Only if that is too short is the prefix tried with each
 * further vertex. The problem is NP-hard, and the time can grow as the degrees to the power of two less than the least
 * length.
 */
final class LongCycle {
    /** Stands on the stack for the return from a prefix to its parent. */
    private static final int RETURN = -1;

    private final PrefixTree tree;
    private final NeighbourCursor cursor;
    private final VisitedVertices neighbours;
    private final ArrayGrower grower;
    private final AnswerBuffer answer;

    /** The vertices that the prefixes on the current path have yet to be tried with. */
    private IntArray stack = ArrayGrower.NO_INTS;

    private long size;

    LongCycle(
            PrefixTree tree,
            NeighbourCursor cursor,
            VisitedVertices neighbours,
            ArrayGrower grower,
            AnswerBuffer answer) {
        this.tree = tree;
        this.cursor = cursor;
        this.neighbours = neighbours;
        this.grower = grower;
        this.answer = answer;
    }

    /**
     * Searches from the root of a new tree, which is also the target of {@code spurs}. If the tree has no labels,
     * {@code minHops} must be at least 3, so that no cycle returns by its first edge.
     */
    void search(int root, SpurSearch spurs, int minHops, int maxHops) {
        size = 0;
        int limit = maxHops;
        for (int prefix = root; prefix != PrefixTree.NONE && limit >= minHops; prefix = nextPrefix(prefix)) {
            push(RETURN);
            if (tree.hasLabels() && tree.firstLabel(prefix) == PathLabels.NONE) {
                continue;
            } else if (prefix == root && !tree.hasLabels()) {
                pushNeighbours(prefix);
                continue;
            }
            if (tree.depth(prefix) + 1 < minHops) {
                int _ = tree.add(tree.vertex(root), prefix);
            }
            int last = spurs.complete(prefix, limit);
            if (tree.depth(last) >= minHops) {
                answer.clear();
                tree.appendPath(last, answer);
                limit = tree.depth(last) - 1;
            } else if (last != PrefixTree.NONE) {
                pushNeighbours(prefix);
            }
        }
    }

    private void pushNeighbours(int prefix) {
        tree.markPathTo(prefix);
        neighbours.restart(neighbours.vertexCount);
        neighbours.addNeighbours(cursor, tree.vertex(prefix));
        for (int place = 0; place < neighbours.size; place++) {
            if (!tree.isOnPrefix(neighbours.list.get(place))) {
                push(neighbours.list.get(place));
            }
        }
    }

    /** Returns the next prefix in depth-first order, or {@link PrefixTree#NONE}. */
    private int nextPrefix(int current) {
        int parent = current;
        for (; size > 0 && stack.get(size - 1) == RETURN; size--) {
            parent = tree.parent(parent);
        }
        if (size == 0) {
            return PrefixTree.NONE;
        }
        tree.removeAfter(parent);
        return tree.add(stack.get(--size), parent);
    }

    private void push(int entry) {
        stack = grower.fit(stack, size + 1);
        stack.set(size++, entry);
    }
}
