package dev.quoin.algorithms.community;

import dev.quoin.algorithms.internal.WeightedGraph;
import dev.quoin.core.traversal.Doubles;
import dev.quoin.core.traversal.Ints;
import dev.quoin.core.traversal.Traversal;
import dev.quoin.core.traversal.Workspace;

/** Operations on arrays that give each node a label, which is a number from 0. */
public final class Labels {
    private Labels() {}

    /** Returns {@code count} labels, each equal to its node. */
    public static Ints identity(int count, Workspace memory) {
        Ints labels = memory.ints(count);
        for (int node = 0; node < count; node++) {
            labels.set(node, node);
        }
        return labels;
    }

    /** Replaces each label {@code l} by {@code newLabels[l]}. */
    public static void replace(Ints labels, Ints newLabels, Traversal traversal) {
        traversal.forEach((int) labels.length(), 1 << 16, (_, from, to) -> {
            for (int node = from; node < to; node++) {
                labels.set(node, newLabels.get(labels.get(node)));
            }
        });
    }

    static Ints copy(Ints labels, Workspace memory) {
        Ints copy = memory.ints(labels.length());
        copy.segment().copyFrom(labels.segment());
        return copy;
    }

    /**
     * Renumbers the labels, all less than {@code bound}, from 0 in order of first use. Returns how many are distinct.
     */
    static int renumber(Ints labels, int bound, Traversal traversal) {
        try (Workspace scratch = traversal.workspace()) {
            Ints numberPlusOne = scratch.ints(bound);
            int count = 0;
            for (long node = 0; node < labels.length(); node++) {
                traversal.checkCancelled(node);
                int label = labels.get(node);
                count += numberPlusOne.get(label) == 0 ? 1 : 0;
                int number = numberPlusOne.get(label) == 0 ? count : numberPlusOne.get(label);
                numberPlusOne.set(label, number);
                labels.set(node, number - 1);
            }
            return count;
        }
    }

    /** Returns the total weight of the nodes that have each label. */
    static Doubles weights(WeightedGraph graph, Ints labels, Workspace memory) {
        Doubles totals = memory.doubles(graph.nodeCount());
        for (int node = 0; node < graph.nodeCount(); node++) {
            totals.set(labels.get(node), totals.get(labels.get(node)) + graph.nodeWeight(node));
        }
        return totals;
    }
}
