package dev.quoin.core.pull;

import static dev.quoin.vectorized.Kernels.LANES;

import dev.quoin.core.Round;
import dev.quoin.core.program.EdgeWalk;
import dev.quoin.core.program.Tally;
import dev.quoin.core.run.Run;
import dev.quoin.memory.Bitmask;
import dev.quoin.memory.workers.PerWorker;
import dev.quoin.partitioner.layout.Adjacency;
import dev.quoin.vectorized.EdgeVectors;
import dev.quoin.vectorized.Pull;
import java.util.OptionalDouble;
import org.jspecify.annotations.Nullable;

/**
 * The rounds of a propagating program. Messages improve the values in place, but are made from what was sent before the
 * round, so rounds are synchronous. Each round goes over all edges or only the frontier's, by how full that is.
 */
final class Propagation {
    /** The shares of active edges above which pulling over all is faster. docs/performance.md has the sweep. */
    private static final double WEDGE_THRESHOLD = 0.02;

    private static final double PUSH_THRESHOLD = 0.15;

    private static final int VERTICES_PER_TASK = 16 * Tally.VERTICES;

    private final PullEngine engine;
    private final Run run;
    private final Frontier frontier;
    private final Bitmask changedHubGroups;
    private final int hubGroups;
    private @Nullable PerWorker<Pull> pulls;
    private @Nullable PerWorker<EdgeWalk> pushes;
    private @Nullable WedgeFrontier wedge;

    Propagation(PullEngine engine) {
        this.engine = engine;
        run = engine.run;
        frontier = new Frontier(engine.layout.outDegrees(), run.workers(), run.scratch());
        hubGroups = engine.plan.hubGroups();
        changedHubGroups = run.scratch().bits(hubGroups);
    }

    /** Returns whether the values settled. */
    boolean run() {
        seed();
        long arcs = engine.layout.arcs();
        while (true) {
            frontier.advance(
                    (worker, vertices, count) -> engine.values.send(engine.cursors.get(worker), vertices, count));
            if (frontier.edges() == 0 || run.roundCount() == engine.traits.maxRounds()) {
                return frontier.edges() == 0;
            }
            Round.Mode mode = mode((double) frontier.edges() / arcs);
            long visited = mode == Round.Mode.PUSH ? push() : mode == Round.Mode.WEDGE ? pullWedge() : pullAll();
            run.endRound(mode, frontier.vertices(), frontier.edges(), Math.min(arcs, visited));
        }
    }

    private Round.Mode mode(double fullness) {
        OptionalDouble threshold = run.options().fullnessThreshold();
        return switch (run.options().engine()) {
            case PULL -> Round.Mode.PULL;
            case WEDGE -> fullness > threshold.orElse(WEDGE_THRESHOLD) ? Round.Mode.PULL : Round.Mode.WEDGE;
            case AUTO -> fullness > threshold.orElse(PUSH_THRESHOLD) ? Round.Mode.PULL : Round.Mode.PUSH;
        };
    }

    private void seed() {
        run.workers().runRanges(engine.layout.vertices(), VERTICES_PER_TASK, (worker, start, end) -> {
            int[] active = new int[Tally.VERTICES];
            for (int from = (int) start, to; from < end; from = to) {
                to = (int) Math.min(end, (long) from + Tally.VERTICES);
                frontier.changed()
                        .setAll(active, engine.values.seed(engine.cursors.get(worker), from, to, active), true);
            }
        });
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
            pushes = new PerWorker<>(run.workers(), () -> engine.values.push(outEdges, frontier::changed));
        }
        frontier.forEachEdge(outEdges, pushes::get);
        return frontier.edges();
    }

    private PerWorker<Pull> pulls() {
        if (pulls == null) {
            EdgeVectors edges = engine.edges();
            pulls = new PerWorker<>(run.workers(), () -> engine.values.pull(edges, this::changed));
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
            if (engine.values.foldHub(group * LANES, (group + 1) * LANES, hub)) {
                frontier.changed().set(hub);
            }
        }
        changedHubGroups.clear();
    }
}
