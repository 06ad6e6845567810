package dev.quoin.partitioner.coarsen;

import dev.quoin.memory.IntArray;
import dev.quoin.memory.Region;
import dev.quoin.memory.workers.CancellationCheck;

/** Lists the nodes of each label in ascending order. Those of label {@code l} start at {@code nodes[starts[l]]}. */
public record GroupMembers(IntArray starts, IntArray nodes) {
    public static GroupMembers of(IntArray labels, int labelCount, Region region) {
        IntArray starts = region.ints(labelCount + 1L);
        IntArray nodes = region.ints(labels.length());
        for (long node = 0; node < labels.length(); node++) {
            CancellationCheck.checkAt(node);
            starts.set(labels.get(node), starts.get(labels.get(node)) + 1);
        }
        for (long label = 1; label <= labelCount; label++) {
            starts.set(label, starts.get(label) + starts.get(label - 1));
        }
        for (int node = (int) labels.length() - 1; node >= 0; node--) {
            CancellationCheck.checkAt(node);
            int place = starts.get(labels.get(node)) - 1;
            starts.set(labels.get(node), place);
            nodes.set(place, node);
        }
        return new GroupMembers(starts, nodes);
    }

    /**
     * Renumbers the labels, all less than {@code bound}, from 0 in order of first use. Returns how many are distinct.
     */
    public static int renumber(IntArray labels, long bound, Region parent) {
        try (Region scratch = parent.child()) {
            IntArray numberPlusOne = scratch.ints(bound);
            int count = 0;
            for (long node = 0; node < labels.length(); node++) {
                CancellationCheck.checkAt(node);
                if (numberPlusOne.get(labels.get(node)) == 0) {
                    numberPlusOne.set(labels.get(node), ++count);
                }
                labels.set(node, numberPlusOne.get(labels.get(node)) - 1);
            }
            return count;
        }
    }

    /** Replaces each label {@code l} by {@code newLabels[l]}. */
    public static void relabel(IntArray labels, IntArray newLabels) {
        for (long node = 0; node < labels.length(); node++) {
            CancellationCheck.checkAt(node);
            labels.set(node, newLabels.get(labels.get(node)));
        }
    }
}
