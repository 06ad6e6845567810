package dev.quoin.core.version;

import dev.quoin.core.Direction;
import dev.quoin.memory.IntArray;
import dev.quoin.memory.NotInlined;
import dev.quoin.memory.RealArray;
import dev.quoin.memory.files.Section;
import dev.quoin.partitioner.columns.ValueRow;
import dev.quoin.partitioner.edges.WeightStorage;
import dev.quoin.partitioner.rows.Adjacency;
import dev.quoin.partitioner.rows.CheckedRows;
import dev.quoin.partitioner.rows.InOutRows;
import java.lang.foreign.MemorySegment;
import java.util.Objects;
import org.jspecify.annotations.Nullable;

/**
 * Iterates over the edges of a vertex in a graph version, one run at a time. A <em>run</em> is a slice of the base
 * graph's CSR arrays, or one added edge, so nothing is copied. Not thread-safe.
 */
public final class NeighbourCursor {
    /** The greatest number of edges in a run. */
    public static final int MAX_RUN = 1024;

    /** The cancellation check runs after this many edges, which take far less than a millisecond. */
    public static final int EDGES_PER_CHECK = 8 * MAX_RUN;

    private static final int ROW_COST_IN_EDGES = 8;
    private static final IntArray EMPTY = new IntArray(MemorySegment.NULL);
    static final CheckedRows NO_ROWS = new CheckedRows(Section.EMPTY, Section.EMPTY, Section.EMPTY, WeightStorage.NONE);

    /** The current run is the neighbours in {@code columns} from {@code from} up to {@code to}, exclusive. */
    public IntArray columns = EMPTY;

    public long from;
    public long to;

    private final Runnable check;
    private final ParallelArcs pair = new ParallelArcs();
    private @Nullable RealArray weights;
    /** The weight of the current run, if it has no array of weights. */
    private double runWeight;

    private CheckedRows first = NO_ROWS;

    /** The in-edges, which are visited after the out-edges when both directions are followed; otherwise null. */
    private @Nullable CheckedRows second;

    private boolean firstIsIncoming;
    private @Nullable PatchLog patches;
    private int version;
    private int baseVertices;
    private Adjacency currentRows = NO_ROWS.unchecked();
    private int currentVertex;
    private boolean secondIsPending;
    private long nextArc;
    private long endArc;
    private long rowStart;
    private boolean patched;
    private boolean inBase;
    private int patch;
    /** The next node of the row's patch, and the next added arc of the node before it. */
    private int node;

    private int added;
    private int neighbourCell;
    /**
     * For the node before: where its arcs start in the base, which of them are kept, and where the base's row goes on
     * after them.
     */
    private long startOfNode;

    private long startOfKept;
    private long endOfKept;
    private long resumeAt;
    private int edgesSinceCheck;
    private int runLimit = MAX_RUN;
    private boolean rowIsIncoming;
    private int currentAdded;

    /** The one neighbour whose edges are visited, or {@link VersionIds#ABSENT} for all. */
    private int onlyNeighbour;

    private @Nullable EdgeFilter filter;

    /**
     * Under a filter: the edges that are still to be visited among the 64 from {@code maskStart} on, and the part of
     * the run after those.
     */
    private long mask;

    private long maskStart;
    private long untested;
    private long runEnd;

    /** Decides which edges a cursor visits. */
    public interface EdgeFilter {
        /** Returns a bit for each of 1 to 64 edges of the cursor's current run that passes. */
        long passing(NeighbourCursor cursor, long first, int count);
    }

    /** Creates a cursor that runs the cancellation check {@code check} every few thousand edges. */
    public NeighbourCursor(Runnable check) {
        this.check = check;
    }

    /** Selects the version and the direction of the edges that later calls visit. */
    public void select(GraphVersion graphVersion, Direction direction) {
        select(graphVersion, graphVersion.patches(), graphVersion.number(), direction);
    }

    /** As {@link #select(GraphVersion, Direction)}, for any state of the log on the same base. */
    void select(GraphVersion graphVersion, @Nullable PatchLog log, int number, Direction direction) {
        InOutRows rows = graphVersion.base().rows();
        boolean directed = graphVersion.base().counts().directed();
        firstIsIncoming = directed && direction == Direction.REVERSE;
        first = rows.side(firstIsIncoming);
        second = directed && direction == Direction.BOTH ? rows.in() : null;
        patches = log;
        runLimit = MAX_RUN;
        version = number;
        baseVertices = graphVersion.base().vertices();
    }

    /**
     * Makes the cursor skip the edges that fail a filter, or none if it is null. Only {@link #degree} still counts
     * them.
     */
    public void filter(@Nullable EdgeFilter edgeFilter) {
        filter = edgeFilter;
    }

    /** Shortens the runs until the next {@link #select}, for a search that may end after any of them. */
    public void limitRuns(int edges) {
        runLimit = edges;
    }

    public boolean isFiltered() {
        return filter != null;
    }

    /** Returns the base graph's CSR rows in the selected direction. */
    public CheckedRows baseRows() {
        return first;
    }

    /**
     * Returns whether a vertex's edges are exactly its row in {@link #baseRows()}. A loop over many short rows is much
     * faster if it reads those rows directly.
     */
    public boolean hasOnlyBaseRow(int vertex) {
        return second == null
                && filter == null
                && (patches == null
                        || (vertex < baseVertices
                                && patches.degreeRecord(patches.patch(PatchLog.key(vertex, firstIsIncoming)), version)
                                        == PatchLog.NONE));
    }

    public long degree(int vertex) {
        return degree(vertex, first, firstIsIncoming) + (second == null ? 0 : degree(vertex, second, true));
    }

    /**
     * Returns the number of a vertex's edges that pass the filter. Like the next two methods, it may move the cursor.
     */
    public long countEdges(int vertex) {
        if (filter == null) {
            return degree(vertex);
        }
        long count = 0;
        for (open(vertex); next(); ) {
            count += to - from;
        }
        return count;
    }

    public boolean hasEdge(int source, int target) {
        if (filter != null) {
            open(source, target);
            return next();
        }
        countWork(ROW_COST_IN_EDGES);
        return arcs(source, target, first, firstIsIncoming).count() > 0
                || (second != null && arcs(source, target, second, true).count() > 0);
    }

    /** Returns the least weight of the edges between two vertices, or infinity if there is none. */
    public double leastWeight(int source, int target) {
        if (filter != null) {
            return seekLightest(source, target) ? weight(from) : Double.POSITIVE_INFINITY;
        }
        double least = arcs(source, target, first, firstIsIncoming).leastWeight();
        return second == null
                ? least
                : Math.min(least, arcs(source, target, second, true).leastWeight());
    }

    /**
     * Moves to the run that starts with the lightest edge between two vertices, and returns whether there is such an
     * edge.
     */
    public boolean seekLightest(int source, int target) {
        double least = Double.POSITIVE_INFINITY;
        for (open(source, target); next(); ) {
            least = Math.min(least, weight(from));
        }
        for (open(source, target); next(); ) {
            if (weight(from) == least) {
                return true;
            }
        }
        return false;
    }

    /** Positions the cursor before the first run of a vertex. */
    public void open(int vertex) {
        open(vertex, VersionIds.ABSENT);
    }

    /** As {@link #open(int)}, for the edges to one neighbour, which it finds by binary search. */
    public void open(int vertex, int neighbour) {
        onlyNeighbour = neighbour;
        secondIsPending = second != null;
        mask = 0;
        untested = runEnd;
        enter(vertex, first, firstIsIncoming);
        countWork(ROW_COST_IN_EDGES);
    }

    /** Moves to the next run, and returns whether there is one. */
    public boolean next() {
        return filter == null ? nextRun() : nextPassing(filter);
    }

    private boolean nextPassing(EdgeFilter test) {
        while (mask == 0) {
            if (untested == runEnd) {
                if (!nextRun()) {
                    return false;
                }
                untested = from;
                runEnd = to;
            }
            maskStart = untested;
            untested = Math.min(runEnd, maskStart + Long.SIZE);
            mask = test.passing(this, maskStart, (int) (untested - maskStart));
        }
        // Adding the lowest bit clears the first run of ones, and sets the bit after it.
        long carried = mask + Long.lowestOneBit(mask);
        from = maskStart + Long.numberOfTrailingZeros(mask);
        to = maskStart + Long.numberOfTrailingZeros(carried);
        mask &= carried;
        return true;
    }

    private boolean nextRun() {
        while (!nextOfRow()) {
            if (!secondIsPending || second == null) {
                return false;
            }
            secondIsPending = false;
            enter(currentVertex, second, true);
        }
        countWork((int) (to - from));
        return true;
    }

    /** Returns whether the current run is a slice of the base's rows. Otherwise it is one added edge. */
    public boolean isInBase() {
        return inBase;
    }

    /** Returns whether the current run is of in-edges of a directed graph. */
    public boolean isIncoming() {
        return rowIsIncoming;
    }

    /** Returns the weights of a run in the base, or null if all are 1. */
    public @Nullable RealArray weights() {
        return weights;
    }

    /**
     * Copies the values of the current run, which is one added edge of a graph with edge columns, and returns
     * {@code into}.
     */
    public ValueRow loadAddedValues(ValueRow into) {
        return Objects.requireNonNull(patches).load(addedValues(), into);
    }

    long addedValues() {
        return Objects.requireNonNull(patches).arcValues(currentAdded);
    }

    /** Returns the weight of the edge at position {@code at} in the current run. */
    public double weight(long at) {
        return weights == null ? runWeight : weights.get(at);
    }

    /** Counts work that costs as much as {@code edges} edges, and runs the cancellation check when it is due. */
    public void countWork(int edges) {
        edgesSinceCheck += edges;
        if (edgesSinceCheck >= EDGES_PER_CHECK) {
            edgesSinceCheck = 0;
            check.run();
        }
    }

    private ParallelArcs arcs(int source, int target, CheckedRows rows, boolean incoming) {
        pair.find(rows, patches, version, PatchLog.key(source, incoming), target, null);
        return pair;
    }

    private long degree(int vertex, CheckedRows rows, boolean incoming) {
        if (patches != null) {
            int record = patches.degreeRecord(patches.patch(PatchLog.key(vertex, incoming)), version);
            if (record != PatchLog.NONE) {
                return Math.max(0, patches.cells.get(record + PatchLog.DEGREE));
            }
        }
        return vertex < baseVertices ? rows.degree(vertex) : 0;
    }

    private void enter(int vertex, CheckedRows rows, boolean incoming) {
        currentVertex = vertex;
        currentRows = rows.unchecked();
        rowIsIncoming = incoming;
        if (onlyNeighbour != VersionIds.ABSENT) {
            enterPair(arcs(vertex, onlyNeighbour, rows, incoming));
            return;
        }
        nextArc = 0;
        endArc = 0;
        if (vertex < baseVertices) {
            rows.access(vertex);
            nextArc = currentRows.start(vertex);
            endArc = currentRows.end(vertex);
        }
        rowStart = nextArc;
        startOfNode = 0;
        startOfKept = 0;
        endOfKept = 0;
        resumeAt = 0;
        added = PatchLog.NONE;
        patch = patches == null ? PatchLog.NONE : patches.patch(PatchLog.key(vertex, incoming));
        patched = patch != PatchLog.NONE;
        node = patches != null && patched ? patches.firstNode(patch) : PatchLog.NONE;
    }

    private void enterPair(ParallelArcs arcs) {
        nextArc = arcs.rowStart + arcs.keptFrom;
        endArc = arcs.rowStart + arcs.keptTo;
        startOfNode = 0;
        startOfKept = 0;
        endOfKept = endArc;
        resumeAt = 0;
        added = arcs.added;
        patched = added != PatchLog.NONE;
        neighbourCell = arcs.node + PatchLog.NEIGHBOUR;
        node = PatchLog.NONE;
    }

    private boolean nextOfRow() {
        return patched ? nextPatched(Objects.requireNonNull(patches)) : nextOfBase(endArc);
    }

    private boolean nextOfBase(long end) {
        columns = currentRows.columns();
        weights = currentRows.weights();
        runWeight = 1;
        inBase = true;
        from = nextArc;
        to = Math.min(end, from + runLimit);
        nextArc = to;
        return from < to;
    }

    private boolean nextPatched(PatchLog log) {
        CellArena cells = log.cells;
        while (true) {
            if (nextArc < startOfNode) {
                return nextOfBase(startOfNode);
            }
            nextArc = Math.max(nextArc, startOfKept);
            if (nextArc < endOfKept) {
                return nextOfBase(endOfKept);
            }
            if (added != PatchLog.NONE) {
                columns = cells.slabOf(neighbourCell);
                from = CellArena.offsetOf(neighbourCell, columns);
                to = from + 1;
                weights = null;
                runWeight = log.weight(added);
                inBase = false;
                currentAdded = added;
                added = cells.get(added + PatchLog.NEXT);
                return true;
            }
            nextArc = Math.max(nextArc, resumeAt);
            if (node == PatchLog.NONE) {
                return nextOfBase(endArc);
            }
            enterNode(log);
        }
    }

    /** Takes up the next node, if it had changed by the selected version. */
    @NotInlined
    private void enterNode(PatchLog log) {
        CellArena cells = log.cells;
        int state = log.asOf(node + PatchLog.STATES, version);
        if (state != PatchLog.NONE) {
            IntArray nodes = cells.slabOf(node);
            IntArray states = cells.slabOf(state);
            long atNode = CellArena.offsetOf(node, nodes);
            long atState = CellArena.offsetOf(state, states);
            startOfNode = rowStart + nodes.get(atNode + PatchLog.BASE_FROM);
            resumeAt = rowStart + nodes.get(atNode + PatchLog.BASE_TO);
            startOfKept = rowStart + states.get(atState + PatchLog.KEPT_FROM);
            endOfKept = rowStart + states.get(atState + PatchLog.KEPT_TO);
            added = states.get(atState + PatchLog.ADDED);
            neighbourCell = node + PatchLog.NEIGHBOUR;
        }
        node = log.nextNode(patch, node);
    }
}
