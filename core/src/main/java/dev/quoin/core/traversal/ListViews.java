package dev.quoin.core.traversal;

import dev.quoin.core.Direction;
import dev.quoin.core.run.Run;
import dev.quoin.core.version.GraphVersion;
import dev.quoin.memory.Mappings;
import dev.quoin.partitioner.edges.GraphCounts;
import dev.quoin.partitioner.layout.DirectedLayouts;
import dev.quoin.partitioner.layout.Layout;
import dev.quoin.partitioner.rows.Adjacency;
import dev.quoin.partitioner.rows.UndirectedRows;
import java.lang.foreign.MemorySegment;
import java.util.HashMap;
import java.util.Map;
import java.util.function.Supplier;
import org.jspecify.annotations.Nullable;

/**
 * Gives one traversal its views of the graph's lists. Arcs in a file are read where they lie. If their pages fit the
 * budget, that is kept free for them until the run ends. Otherwise the view is paged. Thread-safe.
 */
final class ListViews {
    private final Traversal traversal;
    private final Run run;
    private final GraphVersion version;

    /** Whether the pages of some mapped arcs may stay resident, by the address of those arcs. */
    private final Map<Long, Boolean> resident = new HashMap<>();

    ListViews(Traversal traversal) {
        this.traversal = traversal;
        run = traversal.run;
        version = run.graph().version();
    }

    /** Returns the lists of in- or out-edges, which read a snapshot's patches if the traversal does. */
    Neighbours directed(boolean incoming) {
        Neighbours lists = traversal.patched == null
                ? of(run.layout(), counts(), incoming)
                : new Neighbours(
                        of(baseLayout(), version.base().counts(), incoming),
                        incoming,
                        () -> of(run.layout(), counts(), incoming),
                        () -> directed(!incoming));
        return lists.withColumns(() -> run.graph().data().columns().side(incoming));
    }

    Neighbours simple() {
        return derived(run.layout().simple().get(), this::simple);
    }

    Neighbours higher() {
        return derived(run.layout().higher(), null);
    }

    Neighbours undirected() {
        DirectedLayouts layouts = run.graph().layouts().undirected(UndirectedRows.EVERY_EDGE);
        return of(layouts.layout().get(), layouts.profile().counts(), true);
    }

    /** Returns the layout of a snapshot's base graph. */
    Layout baseLayout() {
        return version.base().directedLayouts(Direction.FORWARD).layout().get();
    }

    /** Returns rows that may be read at random within the budget. */
    Adjacency view(Adjacency rows) {
        Mappings mappings = run.scratch().mappings();
        return staysResident(rows.columns().segment(), rows.mappedArcBytes(mappings)) ? rows : rows.paged(mappings);
    }

    /** Returns whether an array may stay resident, with {@code mappedBytes} that lie in files. */
    synchronized boolean staysResident(MemorySegment array, long mappedBytes) {
        if (mappedBytes == 0) {
            return true;
        }
        Boolean known = resident.get(array.address());
        if (known == null) {
            known = run.scratch().budget().hasSpare(mappedBytes, 1);
            run.scratch().promise(known ? mappedBytes : 0);
            resident.put(array.address(), known);
        }
        return known;
    }

    private Neighbours of(Layout layout, GraphCounts counts, boolean incoming) {
        return new Neighbours(
                traversal,
                incoming ? layout.inEdges() : layout.outEdges().get(),
                incoming ? counts.maxInDegree() : counts.maxOutDegree(),
                (incoming ? layout.inPrefix() : layout.outPrefix())::get,
                () -> of(layout, counts, !incoming));
    }

    private Neighbours derived(Adjacency rows, @Nullable Supplier<Neighbours> transpose) {
        return new Neighbours(traversal, rows, counts().maxInDegree() + counts().maxOutDegree(), null, transpose);
    }

    private GraphCounts counts() {
        return run.graph().layouts().counts();
    }
}
