package dev.quoin.core.pull;

import static dev.quoin.vectorized.Kernels.LANES;

import dev.quoin.core.Round;
import dev.quoin.core.program.VertexPasses;
import dev.quoin.core.run.Run;
import dev.quoin.memory.IntArray;
import dev.quoin.memory.workers.PerWorker;
import dev.quoin.partitioner.layout.Layout;
import dev.quoin.vectorized.EdgeVectors;
import dev.quoin.vectorized.Pull;

/** The rounds of an accumulating program: an edge pass over everything, then a vertex pass. */
final class Accumulation {
    private static final int HUBS_PER_TASK = 1024;

    private final PullEngine engine;

    Accumulation(PullEngine engine) {
        this.engine = engine;
    }

    /** Returns whether the run converged, or was not asked to. */
    boolean run() {
        Run run = engine.run;
        Layout layout = engine.layout;
        EdgeVectors edges = engine.edges();
        PerWorker<Pull> pulls = new PerWorker<>(run.workers(), () -> engine.values.pull(edges, null));
        VertexPasses vertices = new VertexPasses(engine.values, engine.cursors, layout.vertices(), run);
        vertices.start();
        while (run.roundCount() < engine.traits.maxRounds()) {
            engine.pullAll(pulls);
            foldHubs();
            double change = vertices.apply();
            run.endRound(Round.Mode.PULL, layout.vertices(), layout.arcs(), layout.arcs());
            if (change < engine.traits.tolerance()) {
                return true;
            }
        }
        return engine.traits.tolerance() == 0;
    }

    private void foldHubs() {
        IntArray firstGroup = engine.plan.firstGroupOfHub();
        engine.run.workers().runRanges(engine.plan.hubs(), HUBS_PER_TASK, (_, from, to) -> {
            for (int hub = (int) from; hub < to; hub++) {
                boolean _ = engine.values.foldHub(
                        (long) firstGroup.get(hub) * LANES, (long) firstGroup.get(hub + 1L) * LANES, hub);
            }
        });
    }
}
