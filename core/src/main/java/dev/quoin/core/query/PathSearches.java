package dev.quoin.core.query;

import dev.quoin.core.Direction;
import dev.quoin.core.version.GraphVersion;
import dev.quoin.core.version.NeighbourCursor;
import dev.quoin.memory.collections.Heap;
import dev.quoin.partitioner.routes.RouteIndex;
import java.util.Objects;
import org.jspecify.annotations.Nullable;

/** The searches for paths and cycles of one {@link QueryWorkspace}, and the choice among them. Not thread-safe. */
final class PathSearches {
    private static final int SHORT_PATH_HOPS = 32;

    final RouteSearch routes;

    private final QueryWorkspace workspace;
    private final AnswerBuffer answer;
    private final NeighbourCursor forward;
    private final VisitedVertices visited;
    private final SparseVertexTable table;
    private final Heap heap;
    private final BidirectionalBfs bfs;
    private final BidirectionalDijkstra dijkstra;
    private final UndirectedCycle undirectedCycle;
    private final EdgeOrder order;
    private final RouteOutput output;
    private final PrefixTree tree;
    private final SpurBfs spurBfs;
    private final SimplePaths paths;

    // Each of these is null until a call needs it.
    private @Nullable SpurAStar spurAStar;
    private @Nullable LongCycle longCycle;
    private @Nullable SimpleCycles cycles;

    PathSearches(QueryWorkspace workspace, VisitedVertices visited, VisitedVertices others, SparseVertexTable table) {
        this.workspace = workspace;
        this.visited = visited;
        this.table = table;
        answer = workspace.answer;
        forward = workspace.forward;
        NeighbourCursor backward = workspace.backward;
        ArrayGrower grower = workspace.grower;
        heap = new Heap(grower::fit);
        Heap backwardHeap = new Heap(grower::fit);
        bfs = new BidirectionalBfs(
                new BidirectionalBfs.Side(forward, visited), new BidirectionalBfs.Side(backward, others), answer);
        dijkstra = new BidirectionalDijkstra(
                new BidirectionalDijkstra.Side(forward, heap, 0),
                new BidirectionalDijkstra.Side(backward, backwardHeap, 1),
                table,
                answer);
        routes = new RouteSearch(heap, backwardHeap, table, forward, grower, answer);
        undirectedCycle = new UndirectedCycle(forward, visited, table, answer);
        order = new EdgeOrder(forward);
        output = new RouteOutput(answer, forward);
        tree = new PrefixTree(forward, order, grower);
        spurBfs = new SpurBfs(tree, forward, backward, table, grower);
        paths = new SimplePaths(tree, heap, grower);
    }

    void fewestHops(GraphVersion version, QuerySettings settings, int source, int target) {
        order.begin(version, settings);
        if (order.isActive()) {
            restrictedPath(source, target, false, settings.maxHops);
        } else {
            bfs.search(source, target, settings.maxHops);
            answer.endPath(forward);
        }
    }

    void shortestPath(GraphVersion version, QuerySettings settings, int source, int target) {
        requireNoNegativeWeight(version, settings);
        order.begin(version, settings);
        if (settings.maxHops < Integer.MAX_VALUE && !isWithin(source, target, settings.maxHops)) {
            return;
        }
        if (!order.isActive()) {
            RouteIndex index = routeIndex(version, settings);
            if (index != null) {
                routes.search(
                        index,
                        source,
                        target,
                        settings.direction == Direction.REVERSE,
                        version.base().counts().minWeight() == 0);
            } else {
                dijkstra.search(source, target);
            }
            if (answer.size - 1 <= settings.maxHops) {
                answer.endPath(forward);
                return;
            }
            answer.clear();
        }
        restrictedPath(source, target, true, settings.maxHops);
    }

    /** Returns the route index if it describes the edges that the current call sees, and otherwise null. */
    @Nullable
    RouteIndex routeIndex(GraphVersion version, QuerySettings settings) {
        return version.patches() == null
                        && !forward.isFiltered()
                        && !(version.base().counts().directed() && settings.direction == Direction.BOTH)
                ? version.base().routes()
                : null;
    }

    void requireNoNegativeWeight(GraphVersion version, QuerySettings settings) {
        if (workspace.hasNegativeWeight(version, settings)) {
            throw new IllegalArgumentException(
                    "the shortest-path search cannot run with a negative weight; mend the weights, or count hops");
        }
    }

    void paths(GraphVersion version, QuerySettings settings, int source, int target, int limit) {
        boolean byWeight = settings.weighted && settings.onRoute != null;
        if (byWeight) {
            requireNoNegativeWeight(version, settings);
        }
        order.begin(version, settings);
        output.start(settings.onRoute == null ? limit : settings.routeLimit, settings.onRoute);
        // A breadth-first search from each vertex of a long path would take quadratic time.
        boolean isLong = !byWeight
                && !order.isActive()
                && settings.maxHops > SHORT_PATH_HOPS
                && !isWithin(source, target, SHORT_PATH_HOPS);
        int root = tree.start(source, table.vertexCount, byWeight, isLong);
        paths.search(root, target, spursTo(target), settings.maxHops, output);
    }

    void cycle(GraphVersion version, QuerySettings settings, int vertex) {
        order.begin(version, settings);
        if (settings.minHops > Math.min(settings.maxHops, table.vertexCount)) {
            return;
        }
        if (!order.isActive()) {
            shortestCycle(vertex, settings, isUndirected(version, settings));
            if (answer.size == 0 || answer.size > settings.minHops) {
                return;
            }
            answer.clear();
        }
        longCycle = longCycle != null ? longCycle : new LongCycle(tree, forward, visited, workspace.grower, answer);
        int root = tree.start(vertex, table.vertexCount, false, false);
        longCycle.search(root, spursTo(vertex), Math.max(1, settings.minHops), settings.maxHops);
        answer.sources = AnswerBuffer.Sources.PATH;
    }

    void allCycles(GraphVersion version, QuerySettings settings) {
        order.begin(version, settings);
        output.start(settings.routeLimit, settings.onRoute);
        cycles = cycles != null ? cycles : new SimpleCycles(workspace, order, output, visited, table, heap);
        cycles.search(version, settings, isUndirected(version, settings));
    }

    private void shortestCycle(int vertex, QuerySettings settings, boolean undirected) {
        if (settings.minHops <= 1 && settings.maxHops > 0 && forward.hasEdge(vertex, vertex)) {
            answer.add(vertex, 0);
            answer.add(vertex, 1);
        } else if (!undirected) {
            bfs.searchCycle(vertex, settings.maxHops);
        } else if (forward.countEdges(vertex) > 1) {
            undirectedCycle.search(vertex, settings.maxHops);
        }
        answer.endPath(forward);
        if (answer.size == 3 && undirected) {
            answer.returnByAnotherEdge(forward);
        }
    }

    /** Finds the cheapest path that keeps to the hops and to the order of the edges. */
    private void restrictedPath(int source, int target, boolean byWeight, int maxHops) {
        int root = tree.start(source, table.vertexCount, byWeight, false);
        int last = source == target ? root : spursTo(target).complete(root, maxHops);
        if (last != PrefixTree.NONE) {
            tree.appendPath(last, answer);
            answer.sources = AnswerBuffer.Sources.PATH;
        }
    }

    /** Returns the search that suits the tree, which must have been started. */
    private SpurSearch spursTo(int target) {
        if (tree.hasLabels() && spurAStar == null) {
            spurAStar = new SpurAStar(tree, forward, workspace.backward, order, table, workspace.grower);
        }
        SpurSearch spurs = tree.hasLabels() ? Objects.requireNonNull(spurAStar) : spurBfs;
        spurs.start(target);
        return spurs;
    }

    /** Returns whether some path has few enough edges, and leaves the answer empty. */
    private boolean isWithin(int source, int target, int maxHops) {
        bfs.search(source, target, maxHops);
        boolean found = answer.size > 0;
        answer.clear();
        return found;
    }

    private static boolean isUndirected(GraphVersion version, QuerySettings settings) {
        return !version.base().counts().directed() || settings.direction == Direction.BOTH;
    }
}
