package dev.quoin.algorithms.wide;

import dev.quoin.core.Direction;
import dev.quoin.core.Fold;
import dev.quoin.core.WideProgram;
import dev.quoin.core.WideRow;
import dev.quoin.core.WideVertex;
import java.io.Serializable;
import java.util.Arrays;
import java.util.List;
import java.util.stream.IntStream;

/**
 * FastRP as a wide program: each vertex sends its vector against the edges, and replaces it by the mean of what
 * arrives.
 */
public final class FastRpProgram implements WideProgram, Serializable {
    private static final long serialVersionUID = 1;

    /**
     * An entry of a random vector is drawn evenly from these. Their scale would not survive the normalisation, so they
     * have none.
     */
    private static final double[] ENTRIES = {1, -1, 0, 0, 0, 0};

    /** The entries are copied from a table, this many at a time. */
    private static final int PATTERN_CELLS = 4;

    /** Every sequence of that many entries, one after another. */
    private static final float[] PATTERNS = listPatterns();

    /** These many patterns use 42 of a hash's 64 bits. */
    private static final int PATTERNS_PER_HASH = 4;

    private static final int PIECE_CELLS = 128;

    /** Each thread fills a piece of a row on the heap. */
    private static final ThreadLocal<float[]> PIECES = ThreadLocal.withInitial(() -> new float[PIECE_CELLS]);

    private final int dimensions;
    private final double[] roundWeights;
    private final long seed;
    private final boolean weighted;
    private final String[] features;

    /** The dimensions below this one start from the vertex's id, and the others from its features. */
    private final int firstOfFeatures;

    /** A random vector for each feature. */
    private final byte[][] projection;

    public FastRpProgram(int dimensions, double[] roundWeights, long seed, boolean weighted, List<String> features) {
        this.dimensions = dimensions;
        this.roundWeights = roundWeights;
        this.seed = seed;
        this.weighted = weighted;
        this.features = features.toArray(String[]::new);
        firstOfFeatures = features.isEmpty() ? dimensions : dimensions / 2;
        projection = new byte[dimensions - firstOfFeatures][features.size()];
        for (int cell = 0; cell < projection.length; cell++) {
            for (int feature = 0; feature < features.size(); feature++) {
                projection[cell][feature] = (byte) entry(Hashes.of(Hashes.of(~seed, feature), cell));
            }
        }
    }

    @Override
    public List<String> columns() {
        return IntStream.range(0, dimensions)
                .mapToObj(dimension -> "d" + dimension)
                .toList();
    }

    @Override
    public Fold fold() {
        return Fold.SUM;
    }

    @Override
    public Direction direction() {
        return Direction.REVERSE;
    }

    @Override
    public boolean weighted() {
        return weighted;
    }

    @Override
    public List<String> features() {
        return List.of(features);
    }

    @Override
    public int maxRounds() {
        return roundWeights.length;
    }

    @Override
    public boolean start(WideVertex vertex) {
        long hash = Hashes.of(seed, vertex.id());
        for (int first = 0; first < firstOfFeatures; first += PIECE_CELLS) {
            setRandom(vertex.row(), first, Math.min(PIECE_CELLS, firstOfFeatures - first), hash);
        }
        if (features.length > 0) {
            projectFeatures(vertex);
            double _ = Means.requireFinite(vertex.row().absoluteSum(), vertex);
        }
        return true;
    }

    @Override
    public boolean update(WideVertex vertex) {
        double share = roundWeights[vertex.round() - 1];
        if (Means.divide(vertex, cell()) && share != 0) {
            double length = Means.requireFinite(vertex.row().length(), vertex);
            if (length > 0) {
                vertex.result().addScaled(vertex.row(), share / length);
            }
        }
        return true;
    }

    private static void setRandom(WideRow row, int first, int count, long hash) {
        float[] piece = PIECES.get();
        for (int at = 0; at < count; at += PATTERN_CELLS * PATTERNS_PER_HASH) {
            long bits = Hashes.of(hash, first + at);
            for (int i = 0; i < PATTERNS_PER_HASH; i++) {
                int pattern = (int) Math.unsignedMultiplyHigh(bits, PATTERNS.length / PATTERN_CELLS);
                System.arraycopy(PATTERNS, pattern * PATTERN_CELLS, piece, at + i * PATTERN_CELLS, PATTERN_CELLS);
                bits *= PATTERNS.length / PATTERN_CELLS;
            }
        }
        row.set(first, piece, 0, count);
    }

    private static float[] listPatterns() {
        float[] patterns = new float[Math.powExact(ENTRIES.length, PATTERN_CELLS) * PATTERN_CELLS];
        for (int at = 0; at < patterns.length; at++) {
            patterns[at] = (float)
                    ENTRIES[at / PATTERN_CELLS / Math.powExact(ENTRIES.length, at % PATTERN_CELLS) % ENTRIES.length];
        }
        return patterns;
    }

    /** Reads the bits as a fraction from 0 to 1. */
    private static double entry(long bits) {
        return ENTRIES[(int) Math.unsignedMultiplyHigh(bits, ENTRIES.length)];
    }

    private void projectFeatures(WideVertex vertex) {
        double[] values = new double[features.length];
        Arrays.setAll(values, vertex::feature);
        for (int cell = 0; cell < projection.length; cell++) {
            double sum = 0;
            for (int feature = 0; feature < values.length; feature++) {
                sum += projection[cell][feature] * values[feature];
            }
            vertex.row().set(firstOfFeatures + cell, sum);
        }
    }
}
