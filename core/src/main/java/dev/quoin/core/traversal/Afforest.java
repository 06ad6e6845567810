package dev.quoin.core.traversal;

import dev.quoin.memory.IntArray;
import dev.quoin.memory.LongArray;
import dev.quoin.memory.NotInlined;
import dev.quoin.memory.collections.ParentForest;
import dev.quoin.memory.workers.CancellationCheck;
import dev.quoin.partitioner.rows.Adjacency;
import dev.quoin.partitioner.rows.NeighbourPrefix;
import java.util.Arrays;

/**
 * Finds weak components as in "Optimizing Parallel Graph Connectivity Computation via Subgraph Sampling" (Sutton,
 * Ben-Nun and Barak, 2018). A few edges of each vertex join most of the giant component. Only the vertices outside it
 * read their other edges, and only until one of those leads into it. An edge that neither end reads therefore lies
 * within the giant component.
 *
 * <p>Most joins would change nothing. So a loop without branches first tests 64 vertices at a time, by comparing
 * grandparents.
 */
final class Afforest {
    private static final int VERTICES_PER_TASK = 1 << 13;
    private static final int SAMPLES = 64;

    private final Traversal traversal;
    private final int vertices;
    private final boolean directed;
    private final NeighbourPrefix in;
    private final NeighbourPrefix out;
    private final IntArray parents;
    private final ParentForest forest;

    /** A bit for each vertex that is not known to be in the giant component. */
    private final LongArray outside;

    Afforest(Traversal traversal) {
        this.traversal = traversal;
        vertices = traversal.vertexCount();
        directed = traversal.run.graph().isDirected();
        in = traversal.inNeighbours().prefix();
        out = traversal.outNeighbours().prefix();
        parents = traversal.run.scratch().ints(vertices);
        forest = new ParentForest(parents);
        outside = traversal.run.scratch().longs(Math.ceilDiv(vertices, Long.SIZE));
    }

    /** Labels each vertex by the smallest index in its component. The graph must have a vertex. */
    void label(Ints labels) {
        traversal.forEach(vertices, 4 * VERTICES_PER_TASK, (_, from, to) -> makeSingletons(from, to));
        traversal.forEach(vertices, VERTICES_PER_TASK, (_, from, to) -> hook(from, to));
        int largest = commonestRoot();
        traversal.forEach(vertices, VERTICES_PER_TASK, (_, from, to) -> joinSampledEdges(largest, from, to));
        traversal.countEdges(Math.min(in.rows().arcs(), 2L * vertices));
        int inGiant = commonestRoot();
        if (forest.root(largest) != inGiant) {
            // The tree whose vertices were skipped is not part of the giant component after all.
            outside.fill(0, outside.length(), -1);
        }
        traversal.forEach(
                vertices, VERTICES_PER_TASK, (_, from, to) -> traversal.countEdges(joinOtherEdges(inGiant, from, to)));
        writeLabels(forest.root(inGiant), labels);
    }

    @NotInlined
    private void makeSingletons(int from, int to) {
        for (int vertex = from; vertex < to; vertex++) {
            parents.set(vertex, vertex);
        }
    }

    /**
     * Hangs each vertex below the parent of its smallest neighbour, if that is smaller. Only this thread writes these
     * vertices.
     */
    @NotInlined
    private void hook(int from, int to) {
        for (int vertex = from; vertex < to; vertex++) {
            int smallest = Math.min(
                    NeighbourPrefix.earlier(in.firstPair(vertex)), NeighbourPrefix.earlier(out.firstPair(vertex)));
            parents.set(vertex, parents.get(Integer.toUnsignedLong(Math.min(vertex, smallest))));
        }
    }

    private int commonestRoot() {
        int[] roots = new int[SAMPLES];
        Arrays.setAll(roots, sample -> forest.root((int) ((long) vertices * sample / SAMPLES)));
        Arrays.sort(roots);
        int best = roots[0];
        for (int end = 0, longest = 0; end < SAMPLES; end++) {
            if (roots[end] == roots[end - longest]) {
                best = roots[end];
                longest++;
            }
        }
        return best;
    }

    /**
     * Joins the vertices outside the largest tree to their second in-neighbour, and to the first neighbour that the
     * hook did not use.
     */
    private void joinSampledEdges(int inLargest, int from, int to) {
        for (int first = from, root = inLargest; first < to; first += Math.min(Long.SIZE, to - first)) {
            int count = Math.min(Long.SIZE, to - first);
            root = forest.root(root);
            long others = notBelow(root, first, count);
            outside.set(first >>> 6, others);
            for (long bits = others == 0 ? 0 : apartFromSecond(first, others); bits != 0; bits &= bits - 1) {
                int vertex = first + Long.numberOfTrailingZeros(bits);
                join(vertex, second(vertex));
            }
            for (long bits = others == 0 || !directed ? 0 : apartFromOtherFirst(first, others);
                    bits != 0;
                    bits &= bits - 1) {
                int vertex = first + Long.numberOfTrailingZeros(bits);
                join(vertex, otherFirst(vertex));
            }
        }
    }

    /** Returns a bit for each of {@code count} vertices whose grandparent is not {@code root}. */
    @NotInlined
    private long notBelow(int root, int first, int count) {
        long bits = 0;
        for (int i = 0; i < count; i++) {
            bits |= differ(grandparent(first + i), root) << i;
        }
        return bits;
    }

    @NotInlined
    private long apartFromSecond(int first, long candidates) {
        long apart = 0;
        for (long bits = candidates; bits != 0; bits &= bits - 1) {
            int vertex = first + Long.numberOfTrailingZeros(bits);
            apart |= differ(grandparent(vertex), grandparent(second(vertex))) << vertex;
        }
        return apart;
    }

    @NotInlined
    private long apartFromOtherFirst(int first, long candidates) {
        long apart = 0;
        for (long bits = candidates; bits != 0; bits &= bits - 1) {
            int vertex = first + Long.numberOfTrailingZeros(bits);
            apart |= differ(grandparent(vertex), grandparent(otherFirst(vertex))) << vertex;
        }
        return apart;
    }

    private int second(int vertex) {
        return NeighbourPrefix.later(in.firstPair(vertex));
    }

    private int otherFirst(int vertex) {
        return Math.max(NeighbourPrefix.earlier(in.firstPair(vertex)), NeighbourPrefix.earlier(out.firstPair(vertex)));
    }

    /** Joins the edges of the vertices outside the giant component, and returns how many it read. */
    private long joinOtherEdges(int inGiant, int from, int to) {
        long edges = 0;
        for (int first = from, giant = inGiant; first < to; first += Math.min(Long.SIZE, to - first)) {
            long others = outside.get(first >>> 6);
            if (others != 0) {
                giant = forest.root(giant);
                others &= notBelow(giant, first, Math.min(Long.SIZE, to - first));
                for (long bits = others; bits != 0; bits &= bits - 1) {
                    int vertex = first + Long.numberOfTrailingZeros(bits);
                    if (grandparent(vertex) != giant && root(vertex) != giant) {
                        edges +=
                                joinRow(in.rows(), vertex, giant) + (directed ? joinRow(out.rows(), vertex, giant) : 0);
                        giant = forest.root(giant);
                    }
                    others &= grandparent(vertex) == giant ? ~(1L << vertex) : -1;
                }
                outside.set(first >>> 6, others);
            }
        }
        return edges;
    }

    /** Joins a vertex to its neighbours until its root is {@code giant}, and returns how many it read. */
    @NotInlined
    private long joinRow(Adjacency rows, int vertex, int giant) {
        long arc = rows.start(vertex);
        int root = root(vertex);
        for (long end = rows.end(vertex); arc != end && root != giant; arc++) {
            CancellationCheck.checkAt(arc);
            int neighbour = rows.columns().get(arc);
            if (grandparent(neighbour) != root) {
                join(root, neighbour);
                root = root(vertex);
            }
        }
        return arc - rows.start(vertex);
    }

    @NotInlined
    private void join(int vertex, int other) {
        if (grandparent(vertex) != grandparent(other)) {
            forest.join(root(vertex), root(other));
        }
    }

    /** Returns the root of a vertex, and makes it the grandparent of that vertex and of its siblings. */
    @NotInlined
    private int root(int vertex) {
        int parent = parents.get(Integer.toUnsignedLong(vertex));
        int root = forest.root(parent);
        if (root != parent && parents.get(Integer.toUnsignedLong(parent)) != root) {
            parents.set(Integer.toUnsignedLong(parent), root);
        }
        return root;
    }

    private void writeLabels(int giant, Ints labels) {
        int smallest = 0;
        while (root(traversal.vertexAt(smallest)) != giant) {
            CancellationCheck.checkAt(++smallest);
        }
        int giantLabel = smallest;
        traversal.forEach(vertices, VERTICES_PER_TASK, (_, from, to) -> {
            labels.fill(from, to, giantLabel);
            forEachOutside(giant, from, to, (vertex, _) -> labels.set(vertex, traversal.index(vertex)));
        });
        traversal.forEach(
                vertices,
                4 * VERTICES_PER_TASK,
                (_, from, to) -> forEachOutside(
                        giant, from, to, (vertex, root) -> labels.lowerAtomically(root, traversal.index(vertex))));
        traversal.forEach(
                vertices,
                4 * VERTICES_PER_TASK,
                (_, from, to) ->
                        forEachOutside(giant, from, to, (vertex, root) -> labels.set(vertex, labels.get(root))));
    }

    private void forEachOutside(int giant, int from, int to, RootAction action) {
        for (int word = from >>> 6; word < Math.ceilDiv(to, Long.SIZE); word++) {
            for (long bits = outside.get(word); bits != 0; bits &= bits - 1) {
                int vertex = (word << 6) + Long.numberOfTrailingZeros(bits);
                int root = root(vertex);
                if (root != giant) {
                    action.accept(vertex, root);
                }
            }
        }
    }

    private int grandparent(int vertex) {
        return parents.get(Integer.toUnsignedLong(parents.get(Integer.toUnsignedLong(vertex))));
    }

    /** Returns 1 if two vertices differ, and otherwise 0. */
    private static long differ(int vertex, int other) {
        return -(long) (vertex ^ other) >>> 63;
    }

    private interface RootAction {
        void accept(int vertex, int root);
    }
}
