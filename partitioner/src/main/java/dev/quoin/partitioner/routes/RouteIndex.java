package dev.quoin.partitioner.routes;

import dev.quoin.memory.IntArray;
import dev.quoin.memory.Region;
import dev.quoin.memory.files.Section;
import dev.quoin.memory.spill.SpillableArray;
import java.util.List;

/**
 * A contraction hierarchy, after "Contraction Hierarchies: Faster and Simpler Hierarchical Routing in Road Networks"
 * (Geisberger, Sanders, Schultes and Delling, 2008). The vertices are <em>nodes</em>, numbered from the most important
 * down, and each has its arcs to more important ones. An arc stands for a <em>segment</em>: one edge, or two segments
 * in a row. A reference to a segment is twice its number, plus one if it is followed backwards. Immutable and
 * thread-safe.
 */
public final class RouteIndex {
    private final Section nodes;
    private final Section offsets;
    private final Section arcSection;
    private final Section segmentSection;
    private final WeightedPairs arcs;
    private final WeightedPairs segments;
    private final int sides;

    /**
     * @param nodes an int for each vertex number
     * @param offsets an int for each list of arcs, and one more. A node has a list of out-arcs and one of in-arcs, or
     *     one for both if the graph is symmetric.
     * @param arcs for each arc its upper node, its segment from the lower node to that, and its weight
     * @param segments for an edge the complement of its source, its target and its weight; otherwise two references
     */
    public RouteIndex(Section nodes, Section offsets, Section arcs, Section segments) {
        this.nodes = nodes;
        this.offsets = offsets;
        arcSection = arcs;
        segmentSection = segments;
        this.arcs = new WeightedPairs(arcs.unchecked());
        this.segments = new WeightedPairs(segments.unchecked());
        sides = offsets.size() == nodes.size() + IntArray.BYTES ? 1 : 2;
    }

    public List<Section> sections() {
        return List.of(nodes, offsets, arcSection, segmentSection);
    }

    public int nodeCount() {
        return (int) (nodes.size() / IntArray.BYTES);
    }

    /**
     * Returns the index of a graph that has further vertices without edges after this one's. It shares the arcs and the
     * segments.
     */
    public RouteIndex withIsolatedVertices(int more, Region region) {
        int count = nodeCount();
        long lists = (long) count * sides;
        IntArray allNodes = new IntArray(SpillableArray.zeros(nodes.size() + more * IntArray.BYTES, region));
        IntArray allOffsets =
                new IntArray(SpillableArray.zeros(offsets.size() + more * IntArray.BYTES * sides, region));
        allNodes.copy(0, new IntArray(nodes.whole()), 0, count);
        for (int node = count; node < allNodes.length(); node++) {
            allNodes.set(node, node);
        }
        allOffsets.copy(0, new IntArray(offsets.whole()), 0, lists + 1);
        allOffsets.fill(lists, allOffsets.length(), allOffsets.get(lists));
        return new RouteIndex(
                Section.of(allNodes.segment(), region),
                Section.of(allOffsets.segment(), region),
                arcSection,
                segmentSection);
    }

    public int node(int vertex) {
        nodes.access(vertex * IntArray.BYTES, (vertex + 1L) * IntArray.BYTES);
        return new IntArray(nodes.unchecked()).get(vertex);
    }

    /** Checks both lists of a node. Call it before reading them. */
    public void access(int node) {
        if (offsets.isMapped() || arcSection.isMapped()) {
            offsets.access((long) node * sides * IntArray.BYTES, ((node + 1L) * sides + 1) * IntArray.BYTES);
            arcSection.access(firstArc(node, false) * WeightedPairs.BYTES, endArc(node, true) * WeightedPairs.BYTES);
        }
    }

    public long firstArc(int node, boolean incoming) {
        return new IntArray(offsets.unchecked()).get(list(node, incoming));
    }

    public long endArc(int node, boolean incoming) {
        return new IntArray(offsets.unchecked()).get(list(node, incoming) + 1);
    }

    public WeightedPairs arcs() {
        return arcs;
    }

    /** Returns the segments, after checking one of them. */
    public WeightedPairs segments(int segment) {
        segmentSection.access(segment * WeightedPairs.BYTES, (segment + 1L) * WeightedPairs.BYTES);
        return segments;
    }

    private long list(int node, boolean incoming) {
        return (long) node * sides + (incoming ? sides - 1 : 0);
    }
}
