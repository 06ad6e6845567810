package dev.quoin.partitioner.routes;

import dev.quoin.memory.IntArray;
import dev.quoin.memory.Region;
import dev.quoin.memory.files.Section;
import dev.quoin.memory.workers.CancellationCheck;
import java.lang.foreign.MemorySegment;
import org.agrona.collections.IntArrayList;

/**
 * Lays a finished contraction out as a {@link RouteIndex}. The important nodes, which every search visits, lie
 * together. The segments lie in depth-first order from the longest down, so that unpacking a shortcut reads them nearly
 * in sequence.
 */
final class HierarchyLayout {
    private final WeightedPairs old;

    /** The new number of each segment plus one, or 0. */
    private final IntArray numbers;

    private final WeightedPairs segments;
    private int placed;

    private HierarchyLayout(WeightedPairList old, Region scratch) {
        this.old = old.items;
        numbers = scratch.ints(old.size);
        segments = new WeightedPairs(scratch.bytes(old.size * WeightedPairs.BYTES));
    }

    /** {@code order} has the vertices from the most important down. */
    static RouteIndex of(RemainingGraph graph, IntArray order, Region scratch, Region region) {
        IntArray nodes = region.ints(graph.vertices);
        IntArray offsets = region.ints((long) graph.vertices * graph.sides + 1);
        for (int node = 0; node < graph.vertices; node++) {
            nodes.set(order.get(node), node);
            for (int side = 0; side < graph.sides; side++) {
                offsets.set((long) node * graph.sides + side + 1, graph.count(order.get(node), side == 1));
            }
        }
        offsets.accumulate();
        WeightedPairs arcs = new WeightedPairs(region.bytes(offsets.get(offsets.length() - 1) * WeightedPairs.BYTES));
        WeightedPairs pool = graph.pool.items;
        HierarchyLayout layout = new HierarchyLayout(graph.segments, scratch);
        for (long list = 0; list + 1 < offsets.length(); list++) {
            CancellationCheck.checkAt(list);
            int from = graph.start(order.get(list / graph.sides), list % graph.sides == 1);
            for (int arc = offsets.get(list); arc < offsets.get(list + 1); arc++, from++) {
                arcs.set(arc, nodes.get(pool.first(from)), layout.place(pool.second(from)), pool.weight(from));
            }
        }
        MemorySegment segments = region.bytes(layout.placed * WeightedPairs.BYTES)
                .copyFrom(layout.segments.segment().asSlice(0, layout.placed * WeightedPairs.BYTES));
        return new RouteIndex(
                Section.of(nodes.segment(), region),
                Section.of(offsets.segment(), region),
                Section.of(arcs.segment(), region),
                Section.of(segments, region));
    }

    /** Places a segment and its parts unless they have places, and returns the new reference. */
    private int place(int reference) {
        IntArrayList pending = new IntArrayList();
        int first = placed;
        for (pending.addInt(reference >>> 1); !pending.isEmpty(); ) {
            int segment = pending.popInt();
            if (numbers.get(segment) == 0) {
                segments.set(placed, old.first(segment), old.second(segment), old.weight(segment));
                numbers.set(segment, ++placed);
                if (old.first(segment) >= 0) {
                    pending.addInt(old.second(segment) >>> 1);
                    pending.addInt(old.first(segment) >>> 1);
                }
            }
        }
        for (int segment = first; segment < placed; segment++) {
            if (segments.first(segment) >= 0) {
                segments.set(segment, renumbered(segments.first(segment)), renumbered(segments.second(segment)), 0);
            }
        }
        return renumbered(reference);
    }

    private int renumbered(int reference) {
        return 2 * (numbers.get(reference >>> 1) - 1) + (reference & 1);
    }
}
