package dev.quoin.core.engine.grid;

import dev.quoin.core.Round;
import dev.quoin.core.engine.fold.ActiveVertices;
import dev.quoin.core.engine.fold.ArcFold;
import dev.quoin.core.engine.fold.EdgePusher;
import dev.quoin.core.run.Method;
import dev.quoin.core.run.RoundWork;
import dev.quoin.memory.workers.PerWorker;
import dev.quoin.partitioner.layout.DirectedLayouts;
import dev.quoin.partitioner.rows.Adjacency;
import java.util.OptionalDouble;
import org.jspecify.annotations.Nullable;

/**
 * The rounds of a resident run in which few vertices are active. The wedge engine pulls under a {@link WedgeFrontier}.
 * Otherwise the active vertices push along their CSR rows, which {@code ./benchmark wedge} finds faster at every size
 * of the frontier.
 */
final class SparseRounds {
    /** The shares of active edges above which a pull over the whole grid beats Wedge and a push. */
    private static final double WEDGE_THRESHOLD = 0.02;

    private static final double PUSH_THRESHOLD = 0.15;

    /** With fewer active edges than this, waking a worker costs more than it saves. */
    private static final int EDGES_PER_TASK = 1 << 12;

    private final GridEngine engine;
    private final ActiveVertices frontier;
    private final boolean pushes;
    private final PerWorker<ArcFold> folds;
    private @Nullable WedgeFrontier wedge;

    SparseRounds(GridEngine engine, ActiveVertices frontier) {
        this.engine = engine;
        this.frontier = frontier;
        pushes = engine.plan.method() == Method.PUSH_PULL;
        folds = new PerWorker<>(
                engine.run.workers(), () -> engine.foldRun.values.arcFold(engine.sent, frontier::changed));
    }

    /** Returns the memory that the sparse rounds of a method may allocate. */
    static long missingBytes(DirectedLayouts layouts, Method method) {
        return switch (method) {
            case WEDGE ->
                WedgeFrontier.missingBytes(layouts.grid(), layouts.profile().arcs());
            case PUSH_PULL -> layouts.missingOutEdgeBytes();
            default -> 0;
        };
    }

    /** Returns whether the frontier is small enough to beat a pull that costs {@code pullCost} edges. */
    boolean isFaster(long pullCost) {
        OptionalDouble asked = engine.run.options().fullnessThreshold();
        return (double) frontier.edges()
                <= (asked.isPresent()
                        ? asked.getAsDouble() * (double) engine.grid.arcCount()
                        : (pushes ? PUSH_THRESHOLD : WEDGE_THRESHOLD) * (double) pullCost);
    }

    RoundWork round() {
        if (pushes) {
            Adjacency outEdges = engine.layouts.outEdges().get();
            frontier.forEachEdge(outEdges, worker -> new Pusher(outEdges, folds.get(worker)));
            return new RoundWork(Round.Mode.PUSH, frontier.edges());
        }
        wedge = wedge != null ? wedge : new WedgeFrontier(engine.run, engine.layouts.grid());
        return new RoundWork(Round.Mode.WEDGE, pullUnder(wedge));
    }

    /** Pulls over the edge vectors that hold the frontier's edges, and returns the number of arcs that it read. */
    private long pullUnder(WedgeFrontier marks) {
        frontier.forEachEdge(marks.edgeIndex(), marks::marker);
        long columns = engine.grid.columnCount();
        long columnsPerTask = Math.ceilDiv(columns, Math.max(1, frontier.edges() / EDGES_PER_TASK));
        long pulled = engine.run.workers().sumRanges(columns, columnsPerTask, (worker, from, to) -> {
            ArcFold fold = folds.get(worker);
            fold.start(columnsPerTask < columns, true);
            long arcs = marks.pullMarked((int) from, (int) to, engine.sweep.scanners.get(worker), fold);
            fold.finish();
            return arcs;
        });
        marks.clear();
        return pulled;
    }

    private record Pusher(Adjacency outEdges, ArcFold fold) implements EdgePusher {
        @Override
        public void start(boolean shared) {
            fold.start(shared, false);
        }

        @Override
        public void add(int source, long from, long to) {
            fold.push(outEdges, source, from, to);
        }

        @Override
        public void finish() {
            fold.finish();
        }
    }
}
