package dev.quoin.core.traversal;

import dev.quoin.core.Round;
import dev.quoin.memory.IntArray;
import dev.quoin.memory.LongArray;
import dev.quoin.memory.workers.WorkerPool;
import dev.quoin.partitioner.rows.Adjacency;
import java.util.Objects;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/**
 * Moves a frontier of vertices along edges, one step at a time. A step with few edges pushes along them into a list. A
 * larger step pushes into a bitmap on all threads. In the largest steps, each target pulls along its in-edges instead,
 * as in "Direction-Optimizing Breadth-First Search" (Beamer, Asanović and Patterson, 2012). No step needs an atomic
 * operation.
 *
 * <p>A step returns a subset in one of two pieces of memory that the edge map owns, and never in that of its frontier.
 * So a result stays valid while it is the next step's frontier, and no longer. Using one that a step has replaced
 * throws {@link IllegalStateException}. Not thread-safe: searches that run at once each need their own edge map.
 */
public final class EdgeMap {
    /**
     * A dense frontier of more than V / DENSE_DIVISOR vertices is assumed to have all edges, which saves counting them.
     */
    private static final int DENSE_DIVISOR = 8;

    /**
     * A step pulls above E / divisor active edges. Pulling pays much sooner if the function overrides {@code wants}.
     */
    private static final ClassValue<Integer> PULL_DIVISORS = new ClassValue<>() {
        @Override
        protected Integer computeValue(Class<?> function) {
            return Stream.of(function.getMethods())
                            .anyMatch(method -> method.getName().equals("wants")
                                    && method.getDeclaringClass() == EdgeFunction.class)
                    ? 2
                    : 12;
        }
    };

    private static final int MIN_PARALLEL_EDGES = 1 << 15;

    /** A step of a search with fewer edges pushes into a list, however small the bitmap is. */
    private static final int MIN_BITMAP_EDGES = 1 << 11;

    /** A step of a search that pushes from a list may hold all its targets on the heap. */
    private static final int MAX_LISTED_EDGES = 1 << 20;

    /**
     * Each thread finds its part of a row by binary search, which pays only with this many edges per row and thread.
     */
    private static final int EDGES_PER_SEARCH = 16;

    private final Neighbours out;
    private final @Nullable Neighbours in;
    private final Traversal traversal;
    private final WorkerPool workers;
    private final int vertices;
    private final VertexSubset[] results;

    private final @Nullable PatchedExpansion patched;
    /** The lists that {@link #expand} reads. */
    private final Neighbours searched;

    private int @Nullable [] firstTargets;

    private @Nullable Expansion expansion;

    EdgeMap(Neighbours out) {
        this.out = out;
        in = out.transposed();
        traversal = out.traversal;
        workers = traversal.workers;
        vertices = traversal.vertexCount();
        results = new VertexSubset[] {traversal.subset(), traversal.subset()};
        Neighbours.Pending pending = out.pending;
        searched = pending == null ? out : pending.base();
        patched = pending == null ? null : new PatchedExpansion(traversal, pending.incoming());
    }

    /**
     * Calls {@code function} for the edges from {@code frontier}, and returns the targets for which it returned true.
     */
    public VertexSubset apply(VertexSubset frontier, EdgeFunction function) {
        VertexSubset next = emptyResult(frontier);
        LongArray found = next.words();
        EdgeLoops loops = EdgeLoops.COPIES.get(function.getClass());
        int size = frontier.size();
        long edges = countEdges(frontier, out);
        if (in != null && edges > out.edgeCount() / PULL_DIVISORS.get(function.getClass())) {
            LongArray active = frontier.words();
            Adjacency rows = in.rows();
            long visited = workers.sumRanges(
                    found.length(),
                    Byte.SIZE,
                    (_, from, to) -> function instanceof BitUnion union
                            ? union.pull(rows, from, to, found)
                            : loops.pull(rows, active, from, to, function, found));
            next.countWords((_, _, _) -> {});
            traversal.count(Round.Mode.PULL, size, edges, visited);
            return next;
        }
        IntArray sources = frontier.list();
        if (edges < Math.max(MIN_PARALLEL_EDGES / 2, found.length())) {
            next.setList(
                    loops.push(out.rows(), sources, size, 0, vertices, function, found, next.reserve(edges + 1)), true);
        } else {
            int parts = edges < (long) size * EDGES_PER_SEARCH * workers.threads() ? 1 : workers.threads();
            int[] cuts = firstTargets();
            workers.run(
                    parts,
                    (_, part) -> loops.push(
                            out.rows(),
                            sources,
                            size,
                            cuts[part],
                            parts == 1 ? vertices : cuts[part + 1],
                            function,
                            found,
                            null));
            next.countWords((_, _, _) -> {});
        }
        traversal.count(Round.Mode.PUSH, size, edges, edges);
        return next;
    }

    /**
     * Runs one step of a breadth-first search: returns the neighbours of {@code frontier} that are not in
     * {@code visited}, and adds them and the frontier to {@code visited}. It calls no function, and is several times as
     * fast as {@link #apply}.
     */
    public VertexSubset expand(VertexSubset frontier, VertexSubset visited) {
        return step(frontier, visited, null, 0);
    }

    /**
     * As {@link #expand(VertexSubset, VertexSubset)}, and sets {@code labels} to {@code label} for each vertex of the
     * frontier.
     */
    public VertexSubset expand(VertexSubset frontier, VertexSubset visited, Ints labels, int label) {
        return step(frontier, visited, labels.array(), label);
    }

    private VertexSubset step(VertexSubset frontier, VertexSubset visited, @Nullable IntArray labels, int label) {
        Expansion steps = expansion != null ? expansion : new Expansion(searched, searched.transposed());
        expansion = steps;
        for (int place = 0; !steps.isLastResult(frontier, visited) && place < frontier.size(); place++) {
            visited.add(frontier.get(place));
        }
        VertexSubset next = emptyResult(frontier);
        stepOnRows(steps, patched == null ? frontier : patched.withoutPatched(frontier), visited, next, labels, label);
        if (patched != null) {
            patched.pushPatched(visited, next, labels, label);
        }
        steps.remember(visited, next);
        return next;
    }

    private void stepOnRows(
            Expansion steps,
            VertexSubset frontier,
            VertexSubset visited,
            VertexSubset next,
            @Nullable IntArray labels,
            int label) {
        long bitmapThreshold = Math.clamp(2 * visited.words().length(), MIN_BITMAP_EDGES, MAX_LISTED_EDGES);
        long edges = frontier.size() * searched.maxDegree() < bitmapThreshold ? 0 : countEdges(frontier, searched);
        if (edges < bitmapThreshold) {
            long pushed = steps.pushSparse(frontier, visited, next, labels, label);
            traversal.count(Round.Mode.PUSH, frontier.size(), pushed, pushed);
            return;
        }
        if (labels != null) {
            frontier.label(labels, label);
        }
        // A vertex that pulls reads in-edges until one comes from the frontier, or until they end.
        double all = (double) searched.edgeCount();
        double pulled = (double) (vertices - visited.size()) * Math.min(all / vertices, all / (double) edges);
        boolean pulls = in != null && (double) edges > pulled / 2;
        long read = pulls ? steps.pull(frontier, visited, next) : steps.pushDense(frontier, edges, visited, next);
        traversal.count(pulls ? Round.Mode.PULL : Round.Mode.PUSH, frontier.size(), read, read);
    }

    private VertexSubset emptyResult(VertexSubset frontier) {
        frontier.requireFresh();
        int reused = frontier.equals(results[0]) ? 1 : 0;
        results[reused] = new VertexSubset(results[reused]);
        return results[reused];
    }

    /** Returns the first target of each thread's range in a push. The ranges have about equal numbers of in-edges. */
    private int[] firstTargets() {
        if (firstTargets == null) {
            int[] cuts = new int[workers.threads() + 1];
            Adjacency rows = Objects.requireNonNullElse(in, out).rows();
            for (int part = 1, vertex = 0; part < workers.threads(); cuts[part++] = vertex) {
                while (vertex + Long.SIZE < vertices && rows.offset(vertex) < rows.arcs() / workers.threads() * part) {
                    vertex += Long.SIZE;
                }
            }
            cuts[workers.threads()] = vertices;
            firstTargets = cuts;
        }
        return firstTargets;
    }

    private long countEdges(VertexSubset frontier, Neighbours lists) {
        if (in != null && frontier.size() > vertices / DENSE_DIVISOR && !frontier.isSparse()) {
            return lists.edgeCount();
        }
        Adjacency rows = lists.rows();
        IntArray list = frontier.list();
        return workers.sumRanges(frontier.size(), 1 << 13, (_, from, to) -> {
            long sum = 0;
            for (long place = from; place < to; place++) {
                sum += rows.degree(list.get(place));
            }
            return sum;
        });
    }
}
