package dev.quoin.partitioner.columns;

import org.jspecify.annotations.Nullable;

/**
 * Where a reader or a builder puts the values of columns.
 *
 * @param edges null if no column of the edges is wanted, and likewise {@code vertices}
 * @param wholeVertexTable whether all columns of the user's table of vertices are wanted
 */
public record ColumnInput(
        @Nullable ColumnCollector edges, @Nullable ColumnCollector vertices, boolean wholeVertexTable) {
    public static final ColumnInput NONE = new ColumnInput(null, null, false);
}
