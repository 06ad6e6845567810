package dev.quoin.core.query;

import dev.quoin.memory.IntArray;
import dev.quoin.memory.collections.Heap;

/**
 * Lists the simple paths between two vertices, the cheapest first, after "Finding the K Shortest Loopless Paths in a
 * Network" (Yen, 1971). The paths found so far form a tree of prefixes. Each prefix stands for the paths that start
 * with it and then leave the tree, and one {@link SpurSearch} finds the cheapest of those. That search waits until no
 * path is known that is as cheap as the last one listed.
 */
final class SimplePaths {
    private final PrefixTree tree;
    private final ArrayGrower grower;

    /** Holds whole paths by their costs, and the prefixes of postponed searches by the bounds on theirs. */
    private final Heap waiting;

    /**
     * A stack of the prefixes that have not been searched. Longer ones lie on top, since their searches are shorter.
     */
    private IntArray untried = ArrayGrower.NO_INTS;

    private int untriedCount;

    SimplePaths(PrefixTree tree, Heap heap, ArrayGrower grower) {
        this.tree = tree;
        this.grower = grower;
        waiting = heap;
    }

    /** Lists the paths from the root of a new tree to the target of {@code spurs}. */
    void search(int root, int target, SpurSearch spurs, int maxHops, RouteOutput output) {
        waiting.size = 0;
        untriedCount = 0;
        tree.setOrigin(root, root);
        enqueue(root, 0);
        for (double listed = 0; waiting.size > 0 || untriedCount > 0; ) {
            boolean isUntried = untriedCount > 0 && waiting.leastKey() > listed;
            double bound = isUntried ? listed : waiting.leastKey();
            int node = isUntried ? untried.get(--untriedCount) : waiting.pop();
            if (tree.vertex(node) != target) {
                int last = spurs.extend(node, maxHops, untriedCount > 0 ? listed : waiting.leastKey());
                if (last == SpurSearch.POSTPONED) {
                    enqueue(node, Math.max(bound, spurs.lowerBound()));
                } else if (last != PrefixTree.NONE) {
                    tree.setOrigin(last, node);
                    enqueue(last, tree.cost(last));
                }
            } else if (output.admit()) {
                tree.appendPath(node, output.answer);
                output.endRoute();
                listed = bound;
                pushPrefixes(node);
            } else {
                return;
            }
        }
    }

    /** Pushes the prefixes of a path, from the one that it was found from on. */
    private void pushPrefixes(int last) {
        int firstDepth = tree.depth(tree.origin(last));
        int count = tree.depth(last) - firstDepth;
        untried = grower.fit(untried, (long) untriedCount + count);
        for (int node = tree.parent(last); tree.depth(node) >= firstDepth; node = tree.parent(node)) {
            tree.setAttempts(node, 0);
            untried.set((long) untriedCount + tree.depth(node) - firstDepth, node);
        }
        untriedCount += count;
    }

    private void enqueue(int node, double key) {
        waiting.reserve(1);
        waiting.push(key, node);
    }
}
