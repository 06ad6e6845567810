package dev.quoin.core;

import dev.quoin.memory.files.WholeFile;
import dev.quoin.partitioner.generate.EdgeLines;
import dev.quoin.partitioner.generate.Generator;
import java.io.IOException;
import java.io.OutputStream;
import java.io.UncheckedIOException;
import java.nio.file.Path;
import java.util.Objects;

/**
 * A generated, undirected graph on the ids from 0 to 2^scale - 1. The same settings always give the same edges. The
 * random kinds may repeat an edge or make a self-loop. Immutable: each setter returns a changed copy.
 */
public final class Synthetic {
    private final Generator generator;
    private final int scale;
    private final int edgeFactor;
    private final boolean weighted;
    private final long seed;

    /** The kinds of graph that can be generated. */
    public enum Kind {
        /** Graph500's Kronecker graph with shuffled ids: a few vertices have most of the edges. */
        KRONECKER,
        /** Both endpoints of each edge are drawn uniformly at random. */
        UNIFORM,
        /** A lattice that keeps 65% of its edges, like a road network. */
        MESH
    }

    private Synthetic(Generator generator, int scale, int edgeFactor, boolean weighted, long seed) {
        if (scale < 0 || scale > Generator.MAX_SCALE) {
            throw new IllegalArgumentException(
                    "the scale must lie from 0 to " + Generator.MAX_SCALE + ", not " + scale);
        }
        if (edgeFactor < 1) {
            throw new IllegalArgumentException("the edge factor must be positive, not " + edgeFactor);
        }
        this.generator = generator;
        this.scale = scale;
        this.edgeFactor = edgeFactor;
        this.weighted = weighted;
        this.seed = seed;
    }

    /** Returns a graph of this kind with an edge factor of 16, no weights and seed 1. */
    public static Synthetic of(Kind kind, int scale) {
        return new Synthetic(Generator.valueOf(kind.name()), scale, 16, false, 1);
    }

    /** Sets the number of edges per id. A mesh ignores it. */
    public Synthetic edgeFactor(int factor) {
        return new Synthetic(generator, scale, factor, weighted, seed);
    }

    /** Sets whether edges have weights, which are whole numbers from 1 to 255. */
    public Synthetic weighted(boolean withWeights) {
        return new Synthetic(generator, scale, edgeFactor, withWeights, seed);
    }

    /** Sets the random seed. Another seed gives another graph of the same kind. */
    public Synthetic seed(long value) {
        return new Synthetic(generator, scale, edgeFactor, weighted, value);
    }

    /** Generates the edges and builds a graph from them. The caller closes the graph. */
    public Graph build(Resources resources) {
        try (GraphBuilder builder = Graph.builder(resources).directed(false)) {
            generator.generate(
                    scale,
                    edgeFactor,
                    seed,
                    weighted ? builder::addEdge : (source, target, _) -> builder.addEdge(source, target));
            return builder.build();
        }
    }

    /**
     * Writes a file atomically, with a line for each edge. It is compressed with gzip if the name ends in {@code .gz}.
     */
    public void write(Path file) throws IOException {
        WholeFile.write(file, this::write);
    }

    /** Streams a line of {@code source target [weight]} for each edge, and leaves the stream open. */
    public void write(OutputStream out) throws IOException {
        EdgeLines lines = new EdgeLines(out, weighted);
        try {
            generator.generate(scale, edgeFactor, seed, lines);
        } catch (UncheckedIOException e) {
            throw Objects.requireNonNull(e.getCause());
        }
        lines.flush();
    }
}
