package dev.quoin.core.engine.block;

import dev.quoin.core.Engine;
import dev.quoin.core.Fold;
import dev.quoin.core.InnerOrder;
import dev.quoin.core.Policy;
import dev.quoin.core.Round;
import dev.quoin.core.RunOptions;
import dev.quoin.core.VertexProgram;
import dev.quoin.core.engine.fold.VertexAttributes;
import dev.quoin.core.layout.GraphLayouts;
import dev.quoin.core.result.RecordVertexResult;
import dev.quoin.core.run.RoundWork;
import dev.quoin.core.run.Run;
import dev.quoin.memory.DoubleArray;
import dev.quoin.memory.IntArray;
import dev.quoin.memory.LongArray;
import dev.quoin.memory.Region;
import dev.quoin.memory.workers.NumaPlacement;
import dev.quoin.memory.workers.PerWorker;
import dev.quoin.partitioner.blocks.BlockEdges;
import dev.quoin.partitioner.blocks.BlockLayout;
import dev.quoin.partitioner.blocks.BlockPartitioning;
import dev.quoin.partitioner.layout.DirectedLayouts;
import dev.quoin.partitioner.rows.Adjacency;
import java.util.List;
import java.util.Locale;
import org.jspecify.annotations.Nullable;

/**
 * Runs a vertex program block by block, in rounds that a {@link Policy} schedules. The method is that of "Fast
 * Iterative Graph Computation with Block Updates" (Xie, Wang, Bindel, Demers and Gehrke, 2013).
 */
public final class BlockEngine {
    private static final BlockPartitioning JACOBI_BLOCKS = new BlockPartitioning.Ranges(256);
    private static final BlockPartitioning DEFAULT_BLOCKS = new BlockPartitioning.Connected(128);
    private static final int DEFAULT_SWEEPS = 4;
    private static final int WORKLIST_BYTES_PER_VERTEX = 9;

    final Run run;
    final VertexProgram program;
    final Policy policy;
    final BlockLayout layout;
    final ConvergenceCheck convergence;
    final boolean dynamic;

    /** Whether every edge reads its newest input. Only then may an update consume a wake-up from its own round. */
    final boolean seesNewest;

    final boolean readsPreviousRound;
    final InnerOrder order;
    final int sweeps;
    final VertexAttributes attributes;
    final BlockVersions versions;
    final BlockWorklist worklist;

    /** The out-edges. If the run never reads them, this holds the in-edges, so that the out-edges need not be built. */
    final BlockEdges out;

    /** For each in-arc, its position among the out-arcs. Null if the program has no messages. */
    final @Nullable LongArray outArcs;

    final DoubleArray edgeData;

    /** For each in-arc, the input that its target last used. Null unless the policy selects versions edge by edge. */
    final @Nullable DoubleArray lastUsed;

    private final PerWorker<BlockUpdater> updaters;

    /** @param isolated false to update in place; see {@link BlockVersions} */
    BlockEngine(
            Run run,
            VertexProgram program,
            Policy policy,
            BlockLayout layout,
            ConvergenceCheck convergence,
            boolean isolated) {
        check(run.options(), program);
        this.run = run;
        this.program = program;
        this.policy = policy;
        this.layout = layout;
        this.convergence = convergence;
        Region scratch = run.scratch();
        long arcs = layout.in().edges().arcs();
        boolean selects = MessageSelector.isNeeded(policy);
        dynamic = policy.isDynamic();
        seesNewest = !selects && policy.version() == Policy.Version.LAST_RECEIVED;
        readsPreviousRound = !selects && !seesNewest;
        // A second sweep would read the same inputs.
        order = readsPreviousRound
                ? InnerOrder.FIXED
                : run.options().innerOrder().orElse(dynamic ? InnerOrder.QUEUE : InnerOrder.FIXED);
        sweeps = !seesNewest || layout.largestBlock() == 1
                ? 1
                : run.options().innerSweeps().orElse(DEFAULT_SWEEPS);
        out = dynamic || order == InnerOrder.QUEUE || program.messageWidth() > 0 ? layout.out() : layout.in();
        outArcs = program.messageWidth() > 0 ? layout.outArcs() : null;
        attributes = VertexAttributes.of(
                layout.order(),
                layout.outDegrees(),
                layout::outWeights,
                run.graph().indicesOf(program.sources()),
                scratch);
        versions = new BlockVersions(layout, program.width(), program.messageWidth(), isolated, run.workers(), scratch);
        Fold ofVertices = policy.vertexPriorities(program.priorities());
        worklist = new BlockWorklist(layout, ofVertices, policy.blockPriorities(ofVertices), scratch);
        edgeData = BlockVersions.forArcs(arcs * program.edgeWidth(), scratch);
        NumaPlacement.spread(
                edgeData.segment(),
                program.edgeWidth() * DoubleArray.BYTES,
                layout.partitions().firstEdge(),
                run.workers());
        lastUsed = selects ? BlockVersions.forArcs(arcs * versions.inputWidth(), scratch) : null;
        updaters = new PerWorker<>(run.workers(), () -> new BlockUpdater(this));
        run.reportRemoteReads(layout.remoteShare());
    }

    /** Runs {@code program} along {@code arcs}, ignoring the program's own direction. */
    public static RecordVertexResult run(Run run, VertexProgram program, DirectedLayouts arcs) {
        Engine asked = run.options().engine();
        if (asked != Engine.AUTO && asked != Engine.BLOCK) {
            throw new IllegalArgumentException("only the block engine runs this algorithm, not "
                    + asked.name().toLowerCase(Locale.ROOT));
        }
        Policy policy = run.options().policy().orElse(Policy.jacobi());
        BlockEngine engine = new BlockEngine(
                run,
                program,
                policy,
                layout(
                        run,
                        arcs,
                        policy,
                        2L * program.width() + program.columns().size()),
                new ConvergenceCheck(),
                true);
        return engine.result(engine.iterate());
    }

    /** Admits a run whose records and result take so many doubles for each vertex, and returns its layout. */
    static BlockLayout layout(Run run, DirectedLayouts arcs, Policy policy, long doublesPerVertex) {
        GraphLayouts layouts = run.graph().layouts();
        BlockPartitioning partitioning = run.options()
                .blocking()
                .map(blocking -> ((BlockingChoice) blocking).partitioning())
                .orElse(policy == StaticPolicy.JACOBI ? JACOBI_BLOCKS : DEFAULT_BLOCKS);
        long bytes =
                layouts.vertices() * (Math.max(0, doublesPerVertex) * DoubleArray.BYTES + WORKLIST_BYTES_PER_VERTEX)
                        + (layouts.hasBlockLayout(arcs, partitioning) ? 0 : BlockLayout.vertexBytes(layouts.profile()));
        run.admit(layouts, bytes, 0);
        return layouts.blockLayout(arcs, partitioning);
    }

    /** Runs the rounds, and returns whether the run converged. */
    boolean iterate() {
        BlockScheduler scheduler = new BlockScheduler(this);
        initialise(scheduler);
        long blockUpdatesLeft = (long) program.maxRounds() * layout.blocks();
        for (boolean updatedAll = false, changed = true; layout.blocks() > 0; ) {
            boolean quiet = scheduler.open() == 0 && (dynamic || (updatedAll && !changed));
            ConvergenceCheck.Verdict verdict = convergence.judge(updatedAll, quiet);
            if (verdict == ConvergenceCheck.Verdict.CONVERGED
                    || blockUpdatesLeft <= 0
                    || run.roundCount() == Integer.MAX_VALUE) {
                return verdict == ConvergenceCheck.Verdict.CONVERGED;
            }
            if (verdict == ConvergenceCheck.Verdict.UPDATE_ALL) {
                scheduler.scheduleAll();
            } else {
                policy.onPrepare(scheduler);
            }
            int blocks = scheduler.close();
            if (blocks == 0) {
                break;
            }
            blockUpdatesLeft -= blocks;
            updatedAll = scheduler.scheduledAll() || (!dynamic && blocks == layout.blocks());
            changed = round(scheduler);
        }
        return true;
    }

    /** Estimates the bytes that belong to the arcs of a block. */
    long arcBytes(int block) {
        Adjacency in = layout.in().edges();
        long perArc = 4 * IntArray.BYTES
                + in.weighting().bytes()
                + (2L * versions.messageWidth + program.edgeWidth()) * DoubleArray.BYTES;
        return (in.offset(layout.start(block + 1)) - in.offset(layout.start(block))) * perArc;
    }

    /** Wakes a vertex whose record was changed at a barrier, and its targets. */
    void wake(int vertex) {
        updaters.get(0).wake(layout.blockOf(vertex), vertex);
    }

    /** Ends the run. The result has the leading fields of each record, one for each of the program's columns. */
    RecordVertexResult result(boolean converged) {
        List<String> columns = program.columns();
        int columnCount = columns.size();
        DoubleArray values = run.kept().doubles((long) layout.vertices() * columnCount);
        run.workers().runRanges(layout.blocks(), 256, (_, from, to) -> {
            for (int block = (int) from; block < to; block++) {
                int version = versions.current(block);
                for (int vertex = layout.start(block); vertex < layout.start(block + 1); vertex++) {
                    values.copy(
                            (long) layout.order().index(vertex) * columnCount,
                            versions.records,
                            versions.record(version, vertex),
                            columnCount);
                }
            }
        });
        return new RecordVertexResult(
                run.finish(Engine.BLOCK, converged, null, columns.getFirst()), columns, values, Fold.SUM);
    }

    private void initialise(BlockScheduler scheduler) {
        if (layout.blocks() > 0) {
            scheduler.scheduleAll();
            int _ = scheduler.close();
            scheduler.run((worker, block, _) -> updaters.get(worker).initialise(block));
            if (lastUsed != null) {
                scheduler.run((worker, block, _) -> updaters.get(worker).initialiseLastUsed(block, lastUsed));
            }
        }
    }

    /** Updates the scheduled blocks, and returns whether any vertex changed. */
    private boolean round(BlockScheduler scheduler) {
        if (dynamic && !seesNewest) {
            int[] unused = new int[layout.largestBlock()];
            scheduler.forEachScheduled(block -> worklist.take(block, unused));
        }
        scheduler.run((worker, block, whole) -> updaters.get(worker).update(block, whole));
        long updates = 0;
        long edges = 0;
        boolean changed = false;
        for (BlockUpdater updater : updaters.all()) {
            updates += updater.vertexUpdates;
            edges += updater.edgesVisited;
            changed |= updater.anyChanged;
            updater.vertexUpdates = 0;
            updater.edgesVisited = 0;
            updater.anyChanged = false;
        }
        run.endRound(updates, edges, new RoundWork(Round.Mode.BLOCKS, edges));
        return changed;
    }

    private static void check(RunOptions options, VertexProgram program) {
        if (options.checkpoint().isPresent()) {
            throw new IllegalArgumentException("the block engine keeps no checkpoints; the other engines do");
        }
        if (program.columns().isEmpty()
                || program.width() < program.columns().size()
                || program.messageWidth() < 0
                || program.edgeWidth() < 0) {
            throw new IllegalArgumentException(
                    "a program needs a column, a field for each column, and no negative width");
        }
    }
}
