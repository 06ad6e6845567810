package dev.quoin.core.engine.fold;

import dev.quoin.core.Vertex;
import dev.quoin.memory.collections.Bitmask;
import java.util.Arrays;

/**
 * One worker's heap copy of what a program can read about some consecutive vertices. A loop that asks a {@link Cursor}
 * for it then reads only arrays, so the JIT can vectorize it. Not thread-safe.
 */
public final class VertexBatch {
    private final VertexAttributes attributes;
    private final int[] degrees;
    /** Empty unless the program is known to read them. */
    private final double[] outWeights;

    private final boolean[] sources;
    boolean hasSources;

    int first;
    int count;

    public VertexBatch(VertexAttributes attributes) {
        this.attributes = attributes;
        degrees = new int[Math.min(VertexPass.VERTICES, attributes.vertices())];
        outWeights = new double[attributes.readsOutWeights() ? degrees.length : 0];
        sources = new boolean[degrees.length];
    }

    /** Moves to the vertices {@code from} to {@code to}, of which there are at most {@link VertexPass#VERTICES}. */
    public void enter(int from, int to) {
        first = from;
        count = to - from;
        attributes.outDegrees().read(from, degrees, 0, count);
        if (outWeights.length > 0) {
            attributes.outWeights().get().read(from, outWeights, 0, count);
        }
        Bitmask marks = attributes.sources();
        long source = marks == null ? to : marks.next(from);
        hasSources = source < to;
        if (marks != null && hasSources) {
            Arrays.fill(sources, false);
            for (; source < to; source = marks.next(source + 1)) {
                sources[(int) source - from] = true;
            }
        }
    }

    /** Returns a program's view of the vertex at a place in the batch. */
    public Vertex at(int place) {
        return new Cursor(this, place, hasSources && sources[place]);
    }

    /**
     * As {@link #at}, in a batch without sources. The JIT then removes a program's branch on {@link Vertex#isSource()}.
     */
    Vertex nonSourceAt(int place) {
        return new Cursor(this, place, false);
    }

    /** One is made for each call, and the JIT keeps it in registers. */
    private record Cursor(VertexBatch batch, int place, boolean isSource) implements Vertex {
        @Override
        public int index() {
            return batch.attributes.indexOf(batch.first + place);
        }

        @Override
        public int outDegree() {
            return batch.degrees[place];
        }

        @Override
        public double outWeight() {
            return batch.outWeights.length > 0
                    ? batch.outWeights[place]
                    : batch.attributes.of(batch.first + place).outWeight();
        }

        @Override
        public int sourceCount() {
            return batch.attributes.sourceCount();
        }

        @Override
        public int vertexCount() {
            return batch.attributes.graphVertices();
        }
    }
}
