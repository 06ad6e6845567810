package dev.quoin.core.engine.grid;

import dev.quoin.partitioner.grid.Grid;
import dev.quoin.partitioner.grid.GridScanner;

/**
 * The colours of a Gauss-Seidel sweep. The columns have them in turn, and a column reads the new step of the colours
 * before its own. The colours run one after another, so the result does not depend on the threads.
 */
public final class ColumnColours {
    /** More colours save hardly any more sweeps, and leave fewer columns to run at once. */
    public static final int COUNT = 4;

    private static final int SAMPLED_COLUMNS = 8;

    private ColumnColours() {}

    /**
     * Returns whether colours save sweeps, which they do unless most arcs stay within their column. It judges by the
     * middle arc of each run in a few columns.
     */
    public static boolean saveSweeps(Grid grid, GridScanner scanner) {
        long[] balance = {0};
        for (int sample = 0, samples = Math.min(SAMPLED_COLUMNS, grid.columnCount()); sample < samples; sample++) {
            int column = (int) ((2L * sample + 1) * grid.columnCount() / (2L * samples));
            int first = grid.firstTarget(column);
            int end = grid.firstTarget(column + 1);
            scanner.scan(column, 0, grid.vertices(), null, slices -> {
                int source = slices.source(slices.arcs() / 2);
                balance[0] += source >= first && source < end ? slices.arcs() : -slices.arcs();
            });
        }
        return balance[0] < 0;
    }
}
