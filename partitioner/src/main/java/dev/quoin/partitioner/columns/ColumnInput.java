package dev.quoin.partitioner.columns;

import org.jspecify.annotations.Nullable;

/**
 * Where a reader or a builder puts the values of columns.
 *
 * @param edges null if no column of the edges is wanted, and likewise {@code vertices}
 * @param hasVertexTable whether the user gave a table of vertices
 * @param filtersRows whether a condition may yet remove a row of edges that lacks an end or its weight
 * @param wholeVertexTable whether all columns of the user's table of vertices are wanted
 */
public record ColumnInput(
        @Nullable ColumnCollector edges,
        @Nullable ColumnCollector vertices,
        boolean hasVertexTable,
        boolean wholeVertexTable,
        boolean filtersRows) {
    public static final ColumnInput NONE = new ColumnInput(null, null, false, false, false);
}
