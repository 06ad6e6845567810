package dev.quoin.algorithms.wide;

import dev.quoin.core.Fold;
import dev.quoin.core.WideProgram;
import dev.quoin.core.WideRow;
import dev.quoin.core.WideVertex;
import java.util.List;

/**
 * Feature propagation as a wide program: each vertex sends its features, and replaces them by the mean of what arrives.
 */
public record PropagationProgram(List<String> features, int maxRounds, boolean weighted, Cell cell)
        implements WideProgram {
    @Override
    public List<String> columns() {
        return features;
    }

    @Override
    public Fold fold() {
        return Fold.SUM;
    }

    @Override
    public boolean start(WideVertex vertex) {
        WideRow row = vertex.row();
        for (int place = 0; place < row.width(); place++) {
            row.set(place, vertex.feature(place));
        }
        keep(vertex);
        return true;
    }

    @Override
    public boolean update(WideVertex vertex) {
        if (!Means.divide(vertex, cell)) {
            vertex.row().setScaled(vertex.result(), 1);
        } else if (vertex.round() == maxRounds) {
            keep(vertex);
        }
        return true;
    }

    /** An overflow in any round shows in the last. */
    private static void keep(WideVertex vertex) {
        double _ = Means.requireFinite(vertex.row().absoluteSum(), vertex);
        vertex.result().setScaled(vertex.row(), 1);
    }
}
