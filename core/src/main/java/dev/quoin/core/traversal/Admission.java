package dev.quoin.core.traversal;

import dev.quoin.core.Direction;
import dev.quoin.core.NotEnoughMemoryException;
import dev.quoin.core.layout.GraphLayouts;
import dev.quoin.core.run.Run;
import dev.quoin.core.version.GraphVersion;
import dev.quoin.memory.IntArray;
import dev.quoin.memory.LongArray;
import dev.quoin.memory.Region;
import dev.quoin.memory.spill.TemporarySpace;
import dev.quoin.partitioner.edges.GraphCounts;
import dev.quoin.partitioner.layout.DirectedLayouts;
import dev.quoin.partitioner.layout.Layout;
import dev.quoin.partitioner.rows.SimpleRows;
import dev.quoin.partitioner.rows.UndirectedRows;
import org.jspecify.annotations.Nullable;

/**
 * Decides before a traversal starts whether its {@link Footprint} fits the budget, and whether its lists can fit the
 * temporary folder.
 */
final class Admission {
    private final Region region;
    private final Footprint footprint;
    private final GraphLayouts layouts;
    private final DirectedLayouts forward;
    private final @Nullable Layout built;

    private Admission(Run run, Footprint footprint) {
        this.footprint = footprint;
        region = run.scratch();
        GraphVersion version = run.graph().version();
        layouts = PatchedRows.of(version) == null ? run.graph().layouts() : version.base();
        forward = layouts.directedLayouts(Direction.FORWARD);
        built = forward.layout().isBuilt() ? forward.layout().get() : null;
    }

    /**
     * Keeps the footprint free for the run, lets what it allocates beyond that spill, and builds the rows.
     *
     * @throws NotEnoughMemoryException with a budget that is enough, if the footprint does not fit
     */
    static void admit(Run run, Footprint footprint) {
        Admission admission = new Admission(run, footprint);
        long bytes = footprint.arrayBytes(run.graph().vertexCount()) + admission.missingDerivedBytes();
        long layoutBytes = admission.forward.missingOrderBytes() + admission.forward.missingOffsetBytes();
        run.admit(admission.layouts, bytes, layoutBytes);
        admission.requireTemporarySpace();
        if (admission.built == null) {
            try (Region building = run.scratch().child()) {
                building.promise(layoutBytes);
                Layout _ = admission.forward.layout().get();
            }
        }
    }

    /**
     * Returns the memory for those arrays of the derived lists that have an element for each vertex and do not exist
     * yet.
     */
    private long missingDerivedBytes() {
        long offsets = (layouts.vertices() + 1L) * LongArray.BYTES;
        return (footprint.uses(Footprint.Lists.PREFIXES) ? forward.missingPrefixBytes() : 0)
                + (buildsSimple() ? offsets : 0)
                + (buildsTriangleRows() ? 2 * offsets : 0)
                + (buildsUndirected() ? offsets : 0);
    }

    /** Checks a lower bound on the arcs of the derived lists. At most the free budget holds some of them. */
    private void requireTemporarySpace() {
        GraphCounts counts = layouts.counts();
        long distinctArcs = counts.edges() - counts.selfLoops() - counts.parallelEdges();
        long simpleArcs = Math.max(0, counts.directed() ? distinctArcs : 2 * distinctArcs);
        long arcs = (buildsSimple() ? simpleArcs : 0)
                + (buildsTriangleRows() ? simpleArcs / 2 : 0)
                + (buildsUndirected() ? 2 * counts.edges() - counts.selfLoops() : 0);
        long bytes = arcs * IntArray.BYTES;
        TemporarySpace.require(bytes - region.budget().capToRemaining(bytes, 1), region);
    }

    private boolean buildsSimple() {
        boolean used = footprint.uses(Footprint.Lists.SIMPLE)
                || (footprint.usesTriangleRows && layouts.counts().directed());
        return used
                && !SimpleRows.equalOwnRows(layouts.counts())
                && (built == null || !built.simple().isBuilt());
    }

    private boolean buildsTriangleRows() {
        return footprint.usesTriangleRows
                && (built == null || !built.triangleRows().isBuilt());
    }

    private boolean buildsUndirected() {
        return footprint.uses(Footprint.Lists.UNDIRECTED)
                && layouts.counts().directed()
                && !layouts.undirected(UndirectedRows.EVERY_EDGE).layout().isBuilt();
    }
}
