package dev.quoin.algorithms.wide;

import dev.quoin.algorithms.internal.ModelFiles;
import dev.quoin.core.WideProgram;
import dev.quoin.core.WideVertex;

/** Turns the sum of the rows that have arrived at a vertex into their mean. */
final class Means {
    /** A smaller weight, or a smaller sum of products with weights, would have lost its digits. */
    private static final double MIN_FLOAT = 1e-30;

    private static final double MIN_DOUBLE = 1e-290;

    private Means() {}

    /**
     * Divides the vertex's row by its in-weight, and returns whether it has any. Throws if the weights or the values
     * are out of range.
     */
    static boolean divide(WideVertex vertex, WideProgram.Cell cell) {
        double weight = vertex.inWeight();
        if (weight == 0) {
            return false;
        }
        double least = cell == WideProgram.Cell.FLOAT ? MIN_FLOAT : MIN_DOUBLE;
        double sum = weight < 1 ? vertex.row().absoluteSum() : 0;
        if (weight < least || (sum > 0 && sum < least)) {
            throw new IllegalArgumentException("the weights at the vertex " + ModelFiles.quote(vertex.id())
                    + " are too small for this precision; scale the weights up");
        }
        vertex.row().divide(weight);
        requireFinite(weight, vertex);
        return true;
    }

    /** Returns the norm of a vertex's row, or throws if it shows an overflow. */
    static double requireFinite(double norm, WideVertex vertex) {
        if (!Double.isFinite(norm)) {
            throw new IllegalArgumentException("the values at the vertex " + ModelFiles.quote(vertex.id())
                    + " are too large for this precision; scale the features or the weights down");
        }
        return norm;
    }
}
