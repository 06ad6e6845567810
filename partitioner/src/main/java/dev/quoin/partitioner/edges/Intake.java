package dev.quoin.partitioner.edges;

import dev.quoin.memory.Bitmask;
import dev.quoin.memory.Region;
import dev.quoin.memory.workers.WorkerPool;
import dev.quoin.partitioner.ids.DenseRanker;
import dev.quoin.partitioner.ids.Dictionary;
import dev.quoin.partitioner.ids.DictionaryRanker;
import dev.quoin.partitioner.ids.Ids;
import dev.quoin.partitioner.ids.Ranking;

/** All that a reader or a builder has gathered: edges, vertices that were named by themselves, and their ids. */
public final class Intake implements AutoCloseable {
    /** A bit for each possible id may cost as much as the edges do; sparser ids go through the dictionary. */
    private static final int BITS_PER_EDGE = 64;

    private static final int BITS_ALWAYS_ALLOWED = 1 << 16;

    private final Region memory;
    private final Region idMemory;
    private final Dictionary dictionary;
    private final EdgeList edges;
    private final EdgeList vertices;

    public Intake(Region parent) {
        memory = parent.child();
        idMemory = memory.child();
        dictionary = new Dictionary(idMemory);
        edges = new EdgeList(memory);
        vertices = new EdgeList(idMemory);
    }

    public Dictionary dictionary() {
        return dictionary;
    }

    public EdgeList edges() {
        return edges;
    }

    /** Vertices that must exist even without an edge, each listed as a loop that is no edge of the graph. */
    public EdgeList vertices() {
        return vertices;
    }

    /**
     * Turns the tokens in {@link #edges()} into ranks, and frees the dictionary.
     *
     * @param asText whether ids are text even if all of them are whole numbers
     * @param keep where the ids will live
     */
    public Ids rank(boolean asText, WorkerPool workers, Region keep) {
        Ranking ranking = rankTokens(asText, workers, keep);
        edges.replaceEnds(workers, ranking.rankOfToken());
        idMemory.close();
        return ranking.ids();
    }

    private Ranking rankTokens(boolean asText, WorkerPool workers, Region keep) {
        long bound = Math.max(edges.largestToken(), vertices.largestToken()) + 1L;
        boolean dense = bound <= (edges.size() + vertices.size()) * BITS_PER_EDGE + BITS_ALWAYS_ALLOWED;
        if (dense && !asText && dictionary.isEmpty()) {
            Bitmask present = idMemory.bits(bound);
            edges.forEachEnd(workers, present::setAtomic);
            vertices.forEachEnd(workers, present::setAtomic);
            return DenseRanker.rank(present, keep, idMemory);
        }
        boolean asIntegers = !asText && dictionary.holdsOnlyWholeNumbers();
        edges.replaceEnds(workers, dictionary::spellOut);
        vertices.replaceEnds(workers, dictionary::spellOut);
        return DictionaryRanker.rank(dictionary, asIntegers, keep, idMemory);
    }

    @Override
    public void close() {
        memory.close();
    }
}
