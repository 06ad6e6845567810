package dev.quoin.partitioner.edges;

import dev.quoin.memory.Region;
import dev.quoin.memory.spill.PagePool;
import dev.quoin.partitioner.ids.Dictionary;

/**
 * A dictionary of ids, and the edges between those ids. Most graphs need only one batch. Edges whose ids do not fit its
 * dictionary wait in {@link OverflowEdges} for a later batch.
 */
final class IdBatch {
    final Region memory;
    final Dictionary dictionary;
    final EdgeList edges;
    /** The explicitly listed vertices, each stored as a self-loop. */
    final EdgeList vertices;

    IdBatch(PagePool pages, double dictionaryShare, Region parent) {
        memory = parent.child();
        dictionary = new Dictionary(memory, dictionaryShare);
        edges = new EdgeList(pages);
        vertices = new EdgeList(pages);
    }

    /** Creates a batch that shares the dictionary of {@code other} and has no edges. */
    IdBatch(PagePool pages, IdBatch other) {
        memory = other.memory;
        dictionary = other.dictionary;
        edges = new EdgeList(pages);
        vertices = new EdgeList(pages);
    }

    /** Returns one more than the largest id that is its own token. */
    long plainBound() {
        return Math.max(edges.largestToken(), vertices.largestToken()) + 1L;
    }
}
