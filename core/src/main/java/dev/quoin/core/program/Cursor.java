package dev.quoin.core.program;

import dev.quoin.core.Vertex;
import dev.quoin.memory.Bitmask;
import dev.quoin.memory.DoubleArray;
import dev.quoin.memory.IntArray;
import java.util.function.Supplier;
import org.jspecify.annotations.Nullable;

/** The one implementation of {@link Vertex}: it is moved from vertex to vertex. One for each thread. */
public final class Cursor implements Vertex {
    /**
     * What programs may ask, by the engine's vertex numbers.
     *
     * @param ranks null if vertex numbers are ranks
     * @param outWeights built when a program first asks
     * @param sources null if there are none
     */
    public record Attributes(
            int vertices,
            @Nullable IntArray ranks,
            IntArray outDegrees,
            Supplier<DoubleArray> outWeights,
            @Nullable Bitmask sources,
            int sourceCount) {}

    private final Attributes attributes;
    private @Nullable DoubleArray outWeights;
    private int vertex;

    public Cursor(Attributes attributes) {
        this.attributes = attributes;
    }

    Cursor at(int number) {
        vertex = number;
        return this;
    }

    @Override
    public int index() {
        IntArray ranks = attributes.ranks();
        return ranks == null ? vertex : ranks.get(vertex);
    }

    @Override
    public int outDegree() {
        return attributes.outDegrees().get(vertex);
    }

    @Override
    public double outWeight() {
        DoubleArray weights = outWeights;
        if (weights == null) {
            weights = attributes.outWeights().get();
            outWeights = weights;
        }
        return weights.get(vertex);
    }

    @Override
    public boolean isSource() {
        Bitmask sources = attributes.sources();
        return sources != null && sources.get(vertex);
    }

    @Override
    public int sourceCount() {
        return attributes.sourceCount();
    }

    @Override
    public int vertexCount() {
        return attributes.vertices();
    }
}
