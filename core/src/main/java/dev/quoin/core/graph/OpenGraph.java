package dev.quoin.core.graph;

import dev.quoin.core.Direction;
import dev.quoin.core.Graph;
import dev.quoin.core.NotEnoughMemoryException;
import dev.quoin.core.UnknownVertexException;
import dev.quoin.memory.BudgetExceededException;
import dev.quoin.partitioner.edges.Intake;
import dev.quoin.partitioner.ids.Ids;
import dev.quoin.partitioner.ids.IntegerIds;
import dev.quoin.partitioner.ids.TextIds;
import dev.quoin.partitioner.layout.GraphLayouts;
import dev.quoin.partitioner.layout.Layout;
import dev.quoin.partitioner.layout.LayoutWorks;
import java.util.List;
import java.util.Map;
import java.util.function.Supplier;

/** The one implementation of {@link Graph}. */
public final class OpenGraph implements Graph {
    private final Workplace place;
    private final LayoutWorks works;
    private final GraphLayouts layouts;
    private final Description info;

    private OpenGraph(Workplace place, LayoutWorks works, GraphLayouts layouts, Description info) {
        this.place = place;
        this.works = works;
        this.layouts = layouts;
        this.info = info;
    }

    /** The graph takes over {@code place}. If this fails, the caller closes that. */
    public static OpenGraph build(
            Intake intake, GraphLayouts.Rules rules, Map<String, String> reading, List<String> notes, Workplace place) {
        LayoutWorks works = new LayoutWorks(place.workers(), place.region());
        GraphLayouts layouts = GraphLayouts.build(intake, rules, works);
        long needed = 3 * place.region().budget().used();
        return new OpenGraph(
                place,
                works,
                layouts,
                new Description(layouts.facts(), layouts.ids() instanceof TextIds, needed, reading, notes));
    }

    public static OpenGraph of(Graph graph) {
        return (OpenGraph) graph;
    }

    public Workplace place() {
        return place;
    }

    public LayoutWorks works() {
        return works;
    }

    public Ids ids() {
        requireOpen();
        return layouts.ids();
    }

    public Layout layout(Direction direction) {
        return switch (direction) {
            case FORWARD -> layouts.forward();
            case REVERSE -> layouts.reverse();
            case BOTH -> layouts.symmetric();
        };
    }

    public int rankOf(String id) {
        int rank = ids().rankOf(id);
        if (rank < 0) {
            throw new UnknownVertexException(id);
        }
        return rank;
    }

    public int rankOf(long id) {
        int rank = ids() instanceof IntegerIds integers ? integers.rankOf(id) : -1;
        return rank >= 0 ? rank : rankOf(Long.toString(id));
    }

    /** Does work on the graph, and turns its internal failures into the exceptions that users are promised. */
    public <T> T guard(Supplier<T> work) {
        requireOpen();
        try {
            return work.get();
        } catch (BudgetExceededException e) {
            throw new NotEnoughMemoryException("the run", e.needed(), e.limit());
        } catch (IllegalStateException e) {
            requireOpen();
            throw e;
        }
    }

    @Override
    public int vertexCount() {
        return ids().count();
    }

    @Override
    public long edgeCount() {
        return info().facts().edges();
    }

    @Override
    public boolean isDirected() {
        return info().facts().directed();
    }

    @Override
    public boolean isWeighted() {
        return info().facts().weighted();
    }

    @Override
    public boolean contains(String id) {
        return ids().rankOf(id) >= 0;
    }

    @Override
    public Description info() {
        requireOpen();
        return info;
    }

    @Override
    public long memoryUsed() {
        return place.region().budget().used();
    }

    @Override
    public void close() {
        place.close();
    }

    private void requireOpen() {
        if (place.region().isClosed()) {
            throw new IllegalStateException("the graph is closed");
        }
    }
}
