package dev.quoin.core.version;

import dev.quoin.core.layout.GraphLayouts;
import dev.quoin.memory.Region;
import dev.quoin.memory.workers.RefCount;
import dev.quoin.partitioner.columns.ValueRow;
import java.nio.ByteBuffer;
import java.util.concurrent.atomic.AtomicIntegerArray;
import java.util.function.Consumer;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;

/**
 * The changes to adjacency rows since the base graph, for all versions on that base. Nothing is copied or overwritten,
 * so a change costs the same at a hub as anywhere else. {@link RowEditor} writes the log while any number of threads
 * read it.
 *
 * <p>A radix tree leads from a row's key to its <em>patch</em>, which has a <em>node</em> for each neighbour whose arcs
 * have changed. The base's row is cut into short <em>segments</em>, and the nodes that fall in each form a skip list,
 * so most searches read only two or three. A node has a chain of <em>states</em>, newest first, and a reader takes the
 * first that is not newer than its version. A state keeps a range of the base's arcs to that neighbour, and has a
 * linked list of added weights. A patch has a like chain of the row's degrees. If the graph has columns, an added arc
 * has a {@link ValueRow}, and the patch of a vertex's out-edges has a chain of the vertex's value rows.
 */
public final class PatchLog {
    static final int NONE = 0;
    /** The out-degree of a vertex that was removed. */
    static final int REMOVED = -1;

    // The cells of a patch, which ends with the head of each segment's list, or none.
    static final int DEGREES = 0;
    static final int VERTEX_VALUES = 1;
    /** The number of segments, and below that the logarithm of their length. */
    static final int SEGMENTS = 2;

    static final int HEADS = 3;
    // The cells of a node, which ends with a link for each of its levels. A head has only its count and its height
    // before the links. Arcs are counted from the start of the base's row.
    static final int NEIGHBOUR = 0;
    static final int STATES = 1;
    static final int BASE_FROM = 2;
    static final int BASE_TO = 3;
    static final int NODE_COUNT = 2;
    static final int HEIGHT = 3;
    static final int LINKS = 4;
    // The cells of a state and of a degree.
    static final int VERSION = 0;
    static final int OLDER = 1;
    static final int DEGREE = 2;
    static final int VALUE_ROW = 2;
    static final int KEPT_FROM = 2;
    static final int KEPT_TO = 3;
    static final int ADDED = 4;
    static final int ADDED_COUNT = 5;
    // The cells of an added arc.
    static final int NEXT = 0;
    static final int WEIGHT = 1;
    private static final int ARC_VALUES = 3;

    /** A reference to a value row is its position, and below that its length. No row has the reference 0. */
    static final long NO_VALUES = 0;

    private static final int LENGTH_BITS = 24;

    private static final int MIN_SEGMENT_SHIFT = 4;
    /** A row has fewer segments than 2 to this power, so that a patch stays small at a hub. */
    private static final int SEGMENT_COUNT_BITS = 8;

    private static final int SHIFT_BITS = 5;

    private static final int LEAF_BITS = 3;
    private static final int BRANCH_BITS = 8;
    private static final int TOP_SHIFT = LEAF_BITS + BRANCH_BITS;

    final RefCount refCount;
    final CellArena cells;
    final RowPrefetcher prefetcher;

    /** The batches themselves, each after its length, so that a compaction can apply the later ones to its new base. */
    private final CellArena journal;

    private final CellArena valueRows;
    private long valueBytes;
    private final boolean hasVertexColumns;

    private volatile AtomicIntegerArray top = new AtomicIntegerArray(1);

    /** Takes ownership of {@code region}. The caller has the first reference. */
    PatchLog(GraphLayouts base, Region region) {
        hasVertexColumns = !base.data().columns().vertices().isEmpty();
        prefetcher = new RowPrefetcher(base, this);
        valueRows = new CellArena(region);
        refCount = new RefCount(region::close);
        cells = new CellArena(region);
        journal = new CellArena(region);
    }

    public long bytes() {
        return cells.bytes() + journal.bytes() + valueRows.bytes();
    }

    /**
     * Returns a bound on the added arcs and the unbroken ranges of the base's arcs, in one direction. An arc takes five
     * cells, and a node, which breaks a range twice, eleven.
     */
    long mostRuns() {
        return cells.bytes() / Integer.BYTES / 5 + 1;
    }

    /**
     * Returns a bound on the bytes of the pointers to the segments' lists, if {@code rows} rows of a version get a
     * patch.
     */
    static long maxHeadBytes(GraphVersion version, long rows) {
        return Integer.BYTES * Math.min(rows << SEGMENT_COUNT_BITS, (2 * version.arcCount()) >> MIN_SEGMENT_SHIFT);
    }

    /** Returns the key of the row that holds the in-edges or the out-edges of a vertex. */
    static long key(int vertex, boolean incoming) {
        return 2L * vertex + (incoming ? 1 : 0);
    }

    /** Returns a row's patch, which may be empty as of any version, or {@link #NONE}. */
    int patch(long key) {
        int cell = patchCell(key);
        return cell == NONE ? NONE : cells.follow(cell);
    }

    /** Returns the cell of the radix tree that points to a row's patch, or {@link #NONE}. */
    int patchCell(long key) {
        int branch = branch(key);
        int leaf = branch == NONE ? NONE : cells.follow(branch + placeInBranch(key));
        return leaf == NONE ? NONE : leaf + placeInLeaf(key);
    }

    /** Returns the record of a row's degree as of a version, or {@link #NONE} if the row had not changed by then. */
    int degreeRecord(int patch, int version) {
        return patch == NONE ? NONE : asOf(patch + DEGREES, version);
    }

    boolean isRemoved(int vertex, int version) {
        int record = degreeRecord(patch(key(vertex, false)), version);
        return record != NONE && cells.get(record + DEGREE) == REMOVED;
    }

    /**
     * Returns the first vertex from {@code from} on whose row had changed by a version, or {@code end} if none before
     * that had.
     */
    int nextPatched(int from, int end, boolean incoming, int version) {
        for (long key = key(from, incoming); key < 2L * end; ) {
            int branch = branch(key);
            int empty = branch == NONE ? TOP_SHIFT : cells.follow(branch + placeInBranch(key)) == NONE ? LEAF_BITS : 0;
            if (empty == 0 && degreeRecord(patch(key), version) != NONE) {
                return (int) (key / 2);
            }
            key = empty == 0 ? key + 2 : (((key >>> empty) + 1) << empty) + (incoming ? 1 : 0);
        }
        return end;
    }

    /** Takes a pair of vertices, and the newest of the arcs that were added between them. */
    interface AddedArcs {
        void accept(int source, int target, int added);
    }

    /**
     * Passes each pair that has added out-arcs as of a version to {@code action}. There are {@code vertices} vertex
     * numbers.
     */
    void forEachPairWithAddedArcs(int vertices, int version, AddedArcs action) {
        for (int vertex = nextPatched(0, vertices, false, version);
                vertex < vertices;
                vertex = nextPatched(vertex + 1, vertices, false, version)) {
            int patch = patch(key(vertex, false));
            for (int node = firstNode(patch); node != NONE; node = nextNode(patch, node)) {
                int state = asOf(node + STATES, version);
                if (state != NONE && cells.get(state + ADDED) != NONE) {
                    action.accept(vertex, cells.get(node + NEIGHBOUR), cells.get(state + ADDED));
                }
            }
        }
    }

    /** Returns the first record of the chain at {@code cell} that is not newer than a version, or {@link #NONE}. */
    int asOf(int cell, int version) {
        int record = cells.follow(cell);
        while (record != NONE && cells.get(record + VERSION) > version) {
            record = cells.get(record + OLDER);
        }
        return record;
    }

    int firstNode(int patch) {
        return firstNodeFrom(patch, patch + HEADS);
    }

    int nextNode(int patch, int node) {
        int next = cells.follow(node + LINKS);
        return next != NONE ? next : firstNodeFrom(patch, headCell(patch, cells.get(node + BASE_FROM)) + 1);
    }

    int endOfHeads(int patch) {
        return patch + HEADS + (cells.get(patch + SEGMENTS) >>> SHIFT_BITS);
    }

    /** Returns the cell that points to the head of the list for a place in the base's row. */
    int headCell(int patch, int place) {
        return patch + HEADS + (place >>> (cells.get(patch + SEGMENTS) & ((1 << SHIFT_BITS) - 1)));
    }

    /**
     * Returns a neighbour's node, or {@link #NONE}. Lists the last node before it on each level, unless {@code before}
     * is null.
     *
     * @param place the first place in the base's row whose neighbour is not below this one
     */
    int find(int patch, int place, int neighbour, int @Nullable [] before) {
        int node = cells.follow(headCell(patch, place));
        if (node == NONE) {
            return NONE;
        }
        int next = NONE;
        for (int level = cells.get(node + HEIGHT) - 1; level >= 0; level--) {
            while ((next = cells.follow(node + LINKS + level)) != NONE && cells.get(next + NEIGHBOUR) < neighbour) {
                node = next;
            }
            if (before != null) {
                before[level] = node;
            }
        }
        return next != NONE && cells.get(next + NEIGHBOUR) == neighbour ? next : NONE;
    }

    double weight(int added) {
        return Double.longBitsToDouble(cells.getLong(added + WEIGHT));
    }

    /** Returns the reference to the values of an added arc, in a graph with edge columns. */
    long arcValues(int added) {
        return cells.getLong(added + ARC_VALUES);
    }

    /**
     * Returns the reference to a vertex's values as of a version, or {@link #NO_VALUES} if they had not changed by
     * then.
     */
    long vertexValues(int vertex, int version) {
        int patch = hasVertexColumns ? patch(key(vertex, false)) : NONE;
        int record = patch == NONE ? NONE : asOf(patch + VERTEX_VALUES, version);
        return record == NONE ? NO_VALUES : cells.getLong(record + VALUE_ROW);
    }

    /** Keeps a value row, and returns its reference. */
    long store(@Nullable Object[] values) {
        if (values.length == 0) {
            return NO_VALUES;
        }
        byte[] row = ValueRow.encode(values);
        valueRows.write(valueBytes, row);
        valueBytes += row.length;
        return ((valueBytes - row.length) << LENGTH_BITS) | row.length;
    }

    /** Copies a value row to {@code into}, and returns that. */
    ValueRow load(long reference, ValueRow into) {
        int length = (int) reference & ((1 << LENGTH_BITS) - 1);
        byte[] _ = valueRows.read(reference >>> LENGTH_BITS, length, into.reserve(length));
        return into;
    }

    /** Returns a list of added arcs that starts with a new one and goes on as {@code rest}. */
    int prepend(double weight, long values, int rest) {
        int added = cells.allocate(values == NO_VALUES ? ARC_VALUES : ARC_VALUES + 2);
        cells.set(added + NEXT, rest);
        cells.setLong(added + WEIGHT, Double.doubleToRawLongBits(weight));
        if (values != NO_VALUES) {
            cells.setLong(added + ARC_VALUES, values);
        }
        return added;
    }

    /** Gives a row an empty patch, and returns it. The base has {@code baseDegree} arcs there. */
    int createPatch(long key, int baseDegree) {
        int place = (int) (key >>> TOP_SHIFT);
        if (place >= top.length()) {
            AtomicIntegerArray longer = new AtomicIntegerArray(Math.max(place + 1, 2 * top.length()));
            IntStream.range(0, top.length()).forEach(i -> longer.setPlain(i, top.get(i)));
            top = longer;
        }
        if (top.get(place) == NONE) {
            top.set(place, cells.allocate(1 << BRANCH_BITS));
        }
        int leafCell = top.get(place) + placeInBranch(key);
        if (cells.get(leafCell) == NONE) {
            cells.publish(leafCell, cells.allocate(1 << LEAF_BITS));
        }
        int shift = Math.max(
                MIN_SEGMENT_SHIFT, Integer.SIZE - Integer.numberOfLeadingZeros(baseDegree) - SEGMENT_COUNT_BITS);
        int segments = (baseDegree >>> shift) + 1;
        int patch = cells.allocate(HEADS + segments);
        cells.set(patch + SEGMENTS, segments << SHIFT_BITS | shift);
        cells.publish(cells.get(leafCell) + placeInLeaf(key), patch);
        return patch;
    }

    /** Returns the head of an empty list. It lacks a node's first cells. */
    int allocateHead(int height) {
        int head = cells.allocate(LINKS - NODE_COUNT + height) - NODE_COUNT;
        cells.set(head + HEIGHT, height);
        return head;
    }

    /** Writes a batch to the journal at {@code position}, and returns the position after it. */
    long journal(long position, EditBatch batch) {
        journal.write(
                position,
                ByteBuffer.allocate(Integer.BYTES).putInt(batch.bytes().length).array());
        journal.write(position + Integer.BYTES, batch.bytes());
        return position + Integer.BYTES + batch.bytes().length;
    }

    /** Passes the batches between two positions of the journal to {@code action}. */
    public void replay(long from, long to, Consumer<EditBatch> action) {
        for (long position = from; position < to; ) {
            int length = ByteBuffer.wrap(journal.read(position, Integer.BYTES)).getInt();
            action.accept(new EditBatch(journal.read(position + Integer.BYTES, length)));
            position += Integer.BYTES + (long) length;
        }
    }

    private int firstNodeFrom(int patch, int firstHeadCell) {
        for (int cell = firstHeadCell, end = endOfHeads(patch); cell < end; cell++) {
            int head = cells.follow(cell);
            int node = head == NONE ? NONE : cells.follow(head + LINKS);
            if (node != NONE) {
                return node;
            }
        }
        return NONE;
    }

    private int branch(long key) {
        AtomicIntegerArray branches = top;
        return key >>> TOP_SHIFT < branches.length() ? branches.get((int) (key >>> TOP_SHIFT)) : NONE;
    }

    private static int placeInBranch(long key) {
        return (int) (key >>> LEAF_BITS) & ((1 << BRANCH_BITS) - 1);
    }

    private static int placeInLeaf(long key) {
        return (int) key & ((1 << LEAF_BITS) - 1);
    }
}
