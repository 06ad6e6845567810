package dev.quoin.partitioner.layout;

import dev.quoin.memory.Budget;
import dev.quoin.memory.workers.WorkerPool;
import dev.quoin.partitioner.edges.Intake;
import dev.quoin.partitioner.edges.Weighting;
import dev.quoin.partitioner.ids.Ids;
import dev.quoin.partitioner.layout.LayoutWorks.Part;

/** A built graph: its ids, its facts, and a layout for each direction in which programs follow it. Thread-safe. */
public final class GraphLayouts {
    /**
     * What the edges of an intake mean.
     *
     * @param weighted whether weights were given, even if all are 1
     * @param textIds whether ids are text even if all of them are whole numbers
     */
    public record Rules(boolean directed, boolean weighted, boolean textIds, MergeRule merge) {}

    private final Ids ids;
    private final Facts facts;
    private final Layout forward;
    private final Part<Layout> reverse;
    private final Part<Layout> symmetric;

    public GraphLayouts(Ids ids, Facts facts, Layout forward, LayoutWorks works) {
        this.ids = ids;
        this.facts = facts;
        this.forward = forward;
        long vertices = forward.vertices();
        long arcs = forward.arcs();
        Weighting weighting = forward.inEdges().weighting();
        reverse = works.part(
                () -> Arranger.bytes(vertices, arcs, weighting, works.workers()),
                region -> new Arranger(works, region).reverse(forward));
        symmetric = works.part(
                () -> Adjacency.bytes(vertices, 2 * arcs, weighting)
                        + Arranger.bytes(vertices, 2 * arcs, weighting, works.workers()),
                region -> new Arranger(works, region).symmetrise(forward));
    }

    /** Builds the graph, and closes the intake. After a failure, closing the region of {@code works} frees all. */
    public static GraphLayouts build(Intake intake, Rules rules, LayoutWorks works) {
        WorkerPool workers = works.workers();
        Ids ids = intake.rank(rules.textIds(), workers, works.region());
        requireRoom(intake, ids.count(), rules.directed(), works);
        Layout forward =
                new Arranger(works, works.region()).fromEdges(intake, ids.count(), rules.directed(), rules.merge());
        return new GraphLayouts(ids, Facts.of(forward, rules.directed(), rules.weighted(), workers), forward, works);
    }

    public Ids ids() {
        return ids;
    }

    public Facts facts() {
        return facts;
    }

    /** The arcs as they were given. */
    public Layout forward() {
        return forward;
    }

    /** Each arc reversed. */
    public Layout reverse() {
        return facts.directed() ? reverse.get() : forward;
    }

    /** The graph as if it had been read as undirected. */
    public Layout symmetric() {
        return facts.directed() ? symmetric.get() : forward;
    }

    /** Refuses early, with the peak of the whole build rather than that of the step that would fail first. */
    private static void requireRoom(Intake intake, long vertices, boolean directed, LayoutWorks works) {
        long edges = intake.edges().size();
        Weighting weighting = intake.edges().weighting();
        // Mirroring may double the arcs. The edge list is gone by then.
        long arcs = directed ? edges : 2 * edges;
        long grouping =
                Adjacency.bytes(vertices, edges, weighting) + Grouping.scratchBytes(vertices, edges, works.workers());
        long arranging = Adjacency.bytes(vertices, arcs, weighting)
                + Arranger.bytes(vertices, arcs, weighting, works.workers())
                - edges * (2 * Integer.BYTES + weighting.bytes());
        Budget budget = works.region().budget();
        budget.require(Math.max(grouping, arranging));
    }
}
