package dev.quoin.core.pull;

import static dev.quoin.vectorized.Kernels.LANES;

import dev.quoin.core.Round;
import dev.quoin.core.program.EdgeWalk;
import dev.quoin.core.program.Frontier;
import dev.quoin.core.program.Propagation;
import dev.quoin.core.run.Run;
import dev.quoin.core.run.Work;
import dev.quoin.memory.Bitmask;
import dev.quoin.memory.workers.PerWorker;
import dev.quoin.partitioner.layout.Adjacency;
import dev.quoin.vectorized.Pull;
import java.util.OptionalDouble;
import org.jspecify.annotations.Nullable;

/** A round of a propagating program goes over all edges or only the frontier's, by how full that is. */
final class PullPropagation {
    /** The shares of active edges above which pulling over all is faster. {@code ./benchmark wedge} sweeps the first. */
    private static final double WEDGE_THRESHOLD = 0.02;

    private static final double PUSH_THRESHOLD = 0.15;

    private final PullEngine engine;
    private final Run run;
    private final Frontier frontier;
    private final Bitmask changedHubGroups;
    private final int hubGroups;
    private @Nullable PerWorker<Pull> pulls;
    private @Nullable PerWorker<EdgeWalk> pushes;
    private @Nullable WedgeFrontier wedge;

    PullPropagation(PullEngine engine) {
        this.engine = engine;
        run = engine.run;
        frontier = new Frontier(engine.job);
        hubGroups = engine.plan.hubGroups();
        changedHubGroups = run.scratch().bits(hubGroups);
    }

    /** Returns whether the values settled. */
    boolean run() {
        return Propagation.run(engine.job, frontier, engine.sent, this::round);
    }

    private Work round() {
        long arcs = engine.layout.arcs();
        Round.Mode mode = mode((double) frontier.edges() / arcs);
        long visited = mode == Round.Mode.PUSH ? push() : mode == Round.Mode.WEDGE ? pullWedge() : pullAll();
        return new Work(mode, Math.min(arcs, visited));
    }

    private Round.Mode mode(double fullness) {
        OptionalDouble threshold = run.options().fullnessThreshold();
        return switch (run.options().engine()) {
            case PULL -> Round.Mode.PULL;
            case WEDGE -> fullness > threshold.orElse(WEDGE_THRESHOLD) ? Round.Mode.PULL : Round.Mode.WEDGE;
            case AUTO, GRID, BLOCK -> fullness > threshold.orElse(PUSH_THRESHOLD) ? Round.Mode.PULL : Round.Mode.PUSH;
        };
    }

    private long pullAll() {
        engine.pullAll(pulls());
        foldHubs();
        return engine.layout.arcs();
    }

    private long pullWedge() {
        wedge = wedge != null ? wedge : new WedgeFrontier(engine);
        long vectors = wedge.pull(frontier, pulls());
        foldHubs();
        return vectors * LANES;
    }

    private long push() {
        Adjacency outEdges = engine.layout.outEdges().get();
        if (pushes == null) {
            pushes = new PerWorker<>(
                    run.workers(), () -> engine.job.values.push(outEdges, engine.sent, frontier::changed));
        }
        frontier.forEachEdge(outEdges, pushes::get);
        return frontier.edges();
    }

    private PerWorker<Pull> pulls() {
        if (pulls == null) {
            pulls = engine.pulls(this::changed);
        }
        return pulls;
    }

    private void changed(int group, int lanes) {
        if (group < hubGroups) {
            changedHubGroups.setAtomic(group);
        } else {
            long first = (long) (group - hubGroups) * LANES;
            frontier.changed().orAtomic(first >>> 6, (long) lanes << first);
        }
    }

    private void foldHubs() {
        for (long group = changedHubGroups.next(0); group < hubGroups; group = changedHubGroups.next(group + 1)) {
            int hub = engine.plan.hubOfGroup((int) group);
            if (engine.foldHub(group, group + 1, hub)) {
                frontier.changed().set(hub);
            }
        }
        changedHubGroups.clear();
    }
}
