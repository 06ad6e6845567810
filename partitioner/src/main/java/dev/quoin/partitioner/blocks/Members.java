package dev.quoin.partitioner.blocks;

import dev.quoin.memory.IntArray;
import dev.quoin.memory.Region;

/** Nodes sorted by their labels, and otherwise in their own order. Label {@code l} has those from {@code starts[l]} on. */
record Members(IntArray starts, IntArray nodes) {
    static Members of(IntArray labels, int labelCount, Region region) {
        IntArray starts = region.ints(labelCount + 1L);
        IntArray nodes = region.ints(labels.length());
        for (long node = 0; node < labels.length(); node++) {
            starts.set(labels.get(node), starts.get(labels.get(node)) + 1);
        }
        for (long label = 1; label <= labelCount; label++) {
            starts.set(label, starts.get(label) + starts.get(label - 1));
        }
        for (int node = (int) labels.length() - 1; node >= 0; node--) {
            int place = starts.get(labels.get(node)) - 1;
            starts.set(labels.get(node), place);
            nodes.set(place, node);
        }
        return new Members(starts, nodes);
    }
}
