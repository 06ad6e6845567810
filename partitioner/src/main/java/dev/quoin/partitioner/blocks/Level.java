package dev.quoin.partitioner.blocks;

import dev.quoin.memory.IntArray;
import dev.quoin.memory.LongArray;
import dev.quoin.memory.Region;
import org.jspecify.annotations.Nullable;

/**
 * An undirected graph whose nodes stand for clusters of vertices.
 *
 * @param strengths the number of edges that each arc stands for; null on the finest level, as is {@code sizes}
 */
record Level(
        LongArray offsets,
        IntArray columns,
        @Nullable IntArray strengths,
        @Nullable IntArray sizes) {
    int nodes() {
        return (int) offsets.length() - 1;
    }

    int size(int node) {
        return sizes == null ? 1 : sizes.get(node);
    }

    /** The graph of the clusters, which are numbered from 0. */
    Level contract(IntArray labels, int clusters, Region region) {
        LongArray coarseOffsets = region.longs(clusters + 1L);
        IntArray coarseColumns = region.ints(offsets.get(nodes()));
        IntArray coarseStrengths = region.ints(offsets.get(nodes()));
        IntArray coarseSizes = region.ints(clusters);
        long arcs = 0;
        try (Region scratch = region.child()) {
            Members members = Members.of(labels, clusters, scratch);
            Ties ties = new Ties(clusters, scratch);
            for (int cluster = 0; cluster < clusters; cluster++) {
                for (int at = members.starts().get(cluster);
                        at < members.starts().get(cluster + 1L);
                        at++) {
                    int node = members.nodes().get(at);
                    coarseSizes.set(cluster, coarseSizes.get(cluster) + size(node));
                    ties.add(this, node, labels);
                }
                for (int i = 0; i < ties.count(); i++) {
                    if (ties.cluster(i) != cluster) {
                        coarseColumns.set(arcs, ties.cluster(i));
                        coarseStrengths.set(arcs++, ties.strength(ties.cluster(i)));
                    }
                }
                ties.clear();
                coarseOffsets.set(cluster + 1L, arcs);
            }
        }
        return new Level(
                coarseOffsets,
                new IntArray(region.trim(coarseColumns.segment(), arcs * IntArray.BYTES)),
                new IntArray(region.trim(coarseStrengths.segment(), arcs * IntArray.BYTES)),
                coarseSizes);
    }

    /** Numbers the connected pieces of the clusters from 0. */
    IntArray pieces(IntArray labels, Region region) {
        IntArray pieces = region.ints(nodes());
        pieces.fill(0, nodes(), -1);
        try (Region scratch = region.child()) {
            IntArray queue = scratch.ints(nodes());
            for (int root = 0, count = 0, tail = 0; root < nodes(); root++) {
                if (pieces.get(root) < 0) {
                    pieces.set(root, count++);
                    queue.set(tail, root);
                    tail = flood(labels, pieces, queue, tail);
                }
            }
        }
        return pieces;
    }

    /** Gives the piece of the node at {@code start} to all that it reaches within its cluster, and returns the queue's end. */
    private int flood(IntArray labels, IntArray pieces, IntArray queue, int start) {
        int label = labels.get(queue.get(start));
        int piece = pieces.get(queue.get(start));
        int tail = start + 1;
        for (int head = start; head < tail; head++) {
            int node = queue.get(head);
            for (long arc = offsets.get(node), end = offsets.get(node + 1L); arc < end; arc++) {
                int other = columns.get(arc);
                if (labels.get(other) == label && pieces.get(other) < 0) {
                    pieces.set(other, piece);
                    queue.set(tail++, other);
                }
            }
        }
        return tail;
    }

    /** Each node's place in a breadth-first order, in which neighbours lie near each other. */
    IntArray breadthFirstPlaces(Region region) {
        IntArray places = region.ints(nodes());
        places.fill(0, nodes(), -1);
        IntArray same = region.ints(nodes());
        IntArray queue = region.ints(nodes());
        for (int root = 0, tail = 0; root < nodes(); root++) {
            if (places.get(root) < 0) {
                places.set(root, 0);
                queue.set(tail, root);
                tail = flood(same, places, queue, tail);
            }
        }
        for (int place = 0; place < nodes(); place++) {
            places.set(queue.get(place), place);
        }
        return places;
    }
}
