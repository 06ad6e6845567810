package dev.quoin.core.query;

/**
 * Finds the cheapest simple path to a target that starts with a prefix of a {@link PrefixTree}, and then leaves the
 * tree. The prefix's last vertex is the <em>spur</em>. The target may be the tree's root, which makes the path a cycle.
 */
interface SpurSearch {
    /** Stands for a search that has stopped early, and is to be tried again. */
    int POSTPONED = -2;

    /** Sets the target of the searches in a new tree. */
    void start(int target);

    /**
     * Adds the path to the tree, and returns its last node, or {@link PrefixTree#NONE} if there is no path, or
     * {@link #POSTPONED}.
     *
     * @param wanted the cost above which a path is not needed yet
     */
    int extend(int prefix, int maxHops, double wanted);

    /** Returns a bound below the cost of the path whose search was postponed. */
    default double lowerBound() {
        return 0;
    }

    /** As {@link #extend}, but never postpones. */
    default int complete(int prefix, int maxHops) {
        int last = POSTPONED;
        while (last == POSTPONED) {
            last = extend(prefix, maxHops, Double.POSITIVE_INFINITY);
        }
        return last;
    }
}
