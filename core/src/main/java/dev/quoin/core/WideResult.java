package dev.quoin.core;

import java.util.List;

/**
 * The result of a {@link WideProgram}: a row of numbers for each vertex, such as an embedding. Under a minimum fold its
 * best values are the smallest.
 */
public interface WideResult extends RecordResult {
    /**
     * Copies the row of the vertex with this {@linkplain Vertex#index() index} to the start of {@code into}. It
     * allocates nothing.
     */
    void readRow(int index, float[] into);

    /**
     * Returns the {@code count} other vertices whose rows have the greatest cosine similarity to that of a vertex, the
     * nearest first. It reads every row. A row of zeros has the similarity 0 to all, and one with an infinite cell NaN,
     * which comes last. Ids break ties.
     *
     * @throws UnknownVertexException if no vertex has that id
     */
    List<DoubleResult.Entry> nearest(String id, int count);

    /**
     * Returns the sum of the vertices' {@linkplain WideVertex#tally tallies} at the start, and then that in each round.
     */
    double[] totals();
}
