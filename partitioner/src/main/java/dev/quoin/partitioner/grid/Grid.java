package dev.quoin.partitioner.grid;

import dev.quoin.memory.LongArray;
import dev.quoin.memory.files.Section;
import dev.quoin.partitioner.edges.WeightStorage;
import dev.quoin.partitioner.rows.Chunks;
import dev.quoin.partitioner.sort.KeyFormat;
import dev.quoin.vectorized.SliceRun;
import java.util.List;
import java.util.function.LongUnaryOperator;

/**
 * A graph's arcs in the grid blocks of GridGraph (Zhu, Han and Chen, 2015). A block holds the arcs from one chunk of
 * sources into one <em>column</em> of targets, as {@linkplain SliceRun runs of slices} of descending length. The arcs
 * into <em>sinks</em>, which have no out-edge, may follow in runs of their own. Blocks lie column by column. The arcs
 * into one target keep the order that they have in its CSR row. Immutable and thread-safe.
 *
 * @param columns two longs for each column, and for one past the last: its first target and its first run
 * @param runs three longs for each run, and for one past the last: its first arc; its first lane, with the length of a
 *     lane in the top byte and below that a bit for runs into sinks; and the lowest source of its block, with the
 *     highest in the high half
 * @param targets see {@link SliceRun#targets}
 * @param sources see {@link SliceRun#sources}
 * @param weights the weight of each arc; empty if every weight is 1
 */
public record Grid(
        Chunks chunks,
        WeightStorage weighting,
        Section columns,
        Section runs,
        Section targets,
        Section sources,
        Section weights) {
    /** The values of this many targets stay in a worker's cache beside a chunk of sources. */
    public static final int MAX_COLUMN_WIDTH = 1 << 15;

    public static final long COLUMN_BYTES = 2 * Long.BYTES;
    public static final long RUN_BYTES = 3 * Long.BYTES;
    static final int LENGTH_SHIFT = Long.SIZE - Byte.SIZE;
    static final long INTO_SINKS = 1L << (LENGTH_SHIFT - 1);

    /** Estimates the size of a grid that is not built yet. It is too low only if the chunks are very small. */
    public static long bytes(Chunks chunks, long arcs, WeightStorage weighting) {
        long columns = GridBuilder.mostColumns(chunks, arcs);
        long lanes = Math.min(arcs, (long) chunks.vertices() * chunks.rows() + arcs / SliceRun.MAX_LENGTH);
        long runs =
                Math.min(lanes / SliceRun.MAX_LENGTH + columns, columns * chunks.rows() * ColumnBuilder.RUNS_PER_BLOCK);
        return (arcs + lanes) * Character.BYTES + arcs * weighting.bytes() + runs * RUN_BYTES + columns * COLUMN_BYTES;
    }

    public int vertices() {
        return chunks.vertices();
    }

    public long arcCount() {
        return sources.size() / Character.BYTES;
    }

    public int columnCount() {
        return (int) (columns.size() / COLUMN_BYTES) - 1;
    }

    /** Returns a power of two that no column's number of targets exceeds. */
    public int widestColumn() {
        return Math.min(MAX_COLUMN_WIDTH, 1 << Math.min(chunks.shift(), KeyFormat.bitsFor(vertices())));
    }

    /** Returns the first target of a column, or the number of vertices for one past the last. */
    public int firstTarget(int column) {
        return (int) new LongArray(columns.whole()).get(2L * column);
    }

    /** Returns the first column whose targets are all at least {@code vertex}. A column starts at each chunk. */
    public int columnFrom(int vertex) {
        return (int) firstAtLeast(0, columnCount(), column -> firstTarget((int) column), vertex);
    }

    /** Returns the position of a column's first arc, or the number of arcs for one past the last. */
    public long firstArc(int column) {
        return new LongArray(runs.whole()).get(3 * firstRun(column));
    }

    /** Returns the column that holds the arc at a position. */
    public int columnOfArc(long arc) {
        return (int) firstAtLeast(1, columnCount(), column -> firstArc((int) column), arc + 1) - 1;
    }

    /** Returns the grid without its weights. */
    public Grid unweighted() {
        return new Grid(chunks, WeightStorage.NONE, columns, runs, targets, sources, Section.EMPTY);
    }

    public List<Section> sections() {
        return List.of(columns, runs, targets, sources, weights);
    }

    /** Returns the bytes that lie in files. */
    public long mappedBytes() {
        return columns.mappedSize()
                + runs.mappedSize()
                + targets.mappedSize()
                + sources.mappedSize()
                + weights.mappedSize();
    }

    long firstRun(int column) {
        return new LongArray(columns.whole()).get(2L * column + 1);
    }

    /**
     * Returns the first place from {@code from} up to {@code to} whose key is at least {@code bound}, or else
     * {@code to}.
     */
    static long firstAtLeast(long from, long to, LongUnaryOperator ascendingKeys, long bound) {
        long low = from;
        for (long high = to; low < high; ) {
            long middle = (low + high) >>> 1;
            if (ascendingKeys.applyAsLong(middle) < bound) {
                low = middle + 1;
            } else {
                high = middle;
            }
        }
        return low;
    }
}
