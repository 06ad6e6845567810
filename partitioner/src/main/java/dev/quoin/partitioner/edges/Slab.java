package dev.quoin.partitioner.edges;

import dev.quoin.memory.IntArray;
import dev.quoin.memory.RealArray;
import dev.quoin.memory.Region;
import java.util.Arrays;
import org.jspecify.annotations.Nullable;

/** A piece of an edge list, with a fixed capacity and one writer. */
final class Slab {
    private final Region owner;
    private final IntArray sources;
    private final IntArray targets;
    private Region weightMemory;
    private @Nullable RealArray weights;
    private int size;
    private int largestToken = -1;

    Slab(int capacity, Region owner) {
        this.owner = owner;
        sources = owner.ints(capacity);
        targets = owner.ints(capacity);
        weightMemory = owner.child();
    }

    int size() {
        return size;
    }

    int room() {
        return (int) sources.length() - size;
    }

    int largestToken() {
        return largestToken;
    }

    IntArray sources() {
        return sources.slice(0, size);
    }

    IntArray targets() {
        return targets.slice(0, size);
    }

    Weighting weighting() {
        return Weighting.of(weights);
    }

    void append(Arcs arcs) {
        sources.write(size, arcs.rows, 0, arcs.count);
        targets.write(size, arcs.columns, 0, arcs.count);
        int largest = largestToken;
        for (int i = 0; i < arcs.count; i++) {
            largest = Math.max(largest, Math.max(arcs.rows[i], arcs.columns[i]));
        }
        largestToken = largest;
        widen(weighting().widest(Weighting.needed(arcs.weights, arcs.count)));
        RealArray stored = weights;
        if (stored != null) {
            for (int i = 0; i < arcs.count; i++) {
                stored.set((long) size + i, arcs.weights[i]);
            }
        }
        size += arcs.count;
    }

    void readWeights(int from, double[] into, int count) {
        if (weights == null) {
            Arrays.fill(into, 0, count, 1);
        } else {
            weights.read(from, into, 0, count);
        }
    }

    private void widen(Weighting wanted) {
        if (wanted == weighting()) {
            return;
        }
        Region memory = owner.child();
        RealArray wider = memory.reals(sources.length(), wanted == Weighting.DOUBLE);
        for (int i = 0; i < size; i++) {
            wider.set(i, weights == null ? 1 : weights.get(i));
        }
        weightMemory.close();
        weightMemory = memory;
        weights = wider;
    }
}
