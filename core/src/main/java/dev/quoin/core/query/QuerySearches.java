package dev.quoin.core.query;

import dev.quoin.core.Direction;
import dev.quoin.core.Metrics.Operation;
import dev.quoin.core.version.GraphVersion;
import dev.quoin.core.version.NeighbourCursor;
import dev.quoin.memory.collections.Heap;
import dev.quoin.partitioner.edges.GraphCounts;
import dev.quoin.partitioner.routes.RouteIndex;

/** The searches of one {@link QueryWorkspace}, and the choice among them for each call that has an answer. Not thread-safe. */
final class QuerySearches {
    private final QueryWorkspace workspace;
    private final AnswerBuffer answer;
    private final NeighbourCursor forward;

    /** Holds the vertices of a call that takes many. */
    private final VisitedVertices given;

    private final Neighbourhoods neighbourhoods;
    private final BidirectionalBfs bfs;
    private final BidirectionalDijkstra dijkstra;
    private final RouteSearch routes;
    private final HopLimitedPath hopLimited;
    private final SimplePaths paths;
    private final UndirectedCycle undirectedCycle;
    private final TopVertices top;
    private final ForwardPush forwardPush;
    private final SimilaritySearch similar;

    QuerySearches(QueryWorkspace workspace, VisitedVertices visited, VisitedVertices others, SparseVertexTable table) {
        this.workspace = workspace;
        answer = workspace.answer;
        forward = workspace.forward;
        given = visited;
        NeighbourCursor backward = workspace.backward;
        ArrayGrower grower = workspace.grower;
        Heap forwardHeap = new Heap(grower::fit);
        Heap backwardHeap = new Heap(grower::fit);
        neighbourhoods = new Neighbourhoods(forward, visited, others, answer);
        bfs = new BidirectionalBfs(
                new BidirectionalBfs.Side(forward, visited), new BidirectionalBfs.Side(backward, others), answer);
        dijkstra = new BidirectionalDijkstra(
                new BidirectionalDijkstra.Side(forward, forwardHeap, 0),
                new BidirectionalDijkstra.Side(backward, backwardHeap, 1),
                table,
                answer);
        routes = new RouteSearch(forwardHeap, backwardHeap, table, forward, grower, answer);
        hopLimited = new HopLimitedPath(forward, table, grower, answer);
        paths = new SimplePaths(forward, backward, forwardHeap, table, grower, answer);
        undirectedCycle = new UndirectedCycle(forward, visited, table, answer);
        top = new TopVertices(grower, answer);
        forwardPush = new ForwardPush(forward, backward, table, visited, top, grower, answer);
        similar = new SimilaritySearch(forward, backward, visited, others, top, grower);
    }

    /** Fills the answer, except for its ids. A call that takes many vertices has passed them to {@link #addVertex}. */
    void run(
            Operation operation,
            GraphVersion version,
            QuerySettings settings,
            int first,
            int second,
            int hops,
            int limit) {
        answer.clear();
        answer.edges.start(settings, version);
        switch (operation) {
            case NEIGHBOURS -> {
                neighbourhoods.neighbours(first);
                answer.sources = AnswerBuffer.Sources.ONE_VERTEX;
                answer.addHidden(first);
            }
            case NEIGHBOURHOOD -> neighbourhoods.within(first, hops, limit);
            case COMMON_NEIGHBOURS -> neighbourhoods.common(first, second);
            case EDGES_AMONG -> edgesAmong(version);
            case FEWEST_HOPS -> bfs.search(first, second, settings.maxHops);
            case SHORTEST_PATH -> shortestPath(version, settings, first, second);
            case CYCLE -> cycle(version, settings, first);
            case PATHS -> paths(settings, first, second, limit);
            case PERSONAL_RANKS -> personalRanks(version, settings, limit);
            case SIMILAR -> {
                startTop(version, settings, limit);
                exclude(settings, first);
                similar.search(first, settings.measure, version, settings.direction);
            }
            default -> throw new AssertionError(operation);
        }
        if (operation == Operation.FEWEST_HOPS
                || operation == Operation.SHORTEST_PATH
                || operation == Operation.CYCLE) {
            answer.endPaths(AnswerBuffer.Sources.PATH, forward);
        }
        if (operation == Operation.CYCLE && answer.size == 3 && isUndirected(version, settings)) {
            answer.returnByAnotherEdge(forward);
        }
    }

    void addVertex(int vertex) {
        given.start();
        given.add(vertex);
    }

    void clear() {
        similar.clear();
    }

    private void edgesAmong(GraphVersion version) {
        forward.select(version, Direction.FORWARD);
        neighbourhoods.edgesAmong(version.base().counts().directed(), version.ids());
        answer.sources = AnswerBuffer.Sources.LISTED;
        for (int i = 0; i < given.size; i++) {
            answer.addHidden(given.list.get(i));
        }
    }

    private void shortestPath(GraphVersion version, QuerySettings settings, int source, int target) {
        if (workspace.hasNegativeWeight(version, settings)) {
            throw new IllegalArgumentException(
                    "the shortest-path search cannot run with a negative weight; mend the weights, or count hops");
        }
        boolean limited = settings.maxHops < Integer.MAX_VALUE;
        if (limited && fewestHops(source, target, settings.maxHops) < 0) {
            return;
        }
        GraphCounts counts = version.base().counts();
        RouteIndex index = version.patches() == null
                        && !forward.isFiltered()
                        && !(counts.directed() && settings.direction == Direction.BOTH)
                ? version.base().routes()
                : null;
        if (index != null) {
            routes.search(index, source, target, settings.direction == Direction.REVERSE, counts.minWeight() == 0);
        } else {
            dijkstra.search(source, target);
        }
        if (answer.size - 1 > settings.maxHops) {
            answer.clear();
            workspace.clearMarks();
            hopLimited.search(source, target, settings.maxHops);
        }
    }

    private void cycle(GraphVersion version, QuerySettings settings, int vertex) {
        if (settings.maxHops > 0 && forward.hasEdge(vertex, vertex)) {
            answer.add(vertex, 0);
            answer.add(vertex, 1);
        } else if (!isUndirected(version, settings)) {
            bfs.searchCycle(vertex, settings.maxHops);
        } else if (forward.countEdges(vertex) > 1) {
            undirectedCycle.search(vertex, settings.maxHops);
        }
    }

    private void paths(QuerySettings settings, int source, int target, int limit) {
        paths.search(source, target, settings.maxHops, limit);
        answer.endPaths(AnswerBuffer.Sources.PATHS, forward);
    }

    /** Returns the length of a path with the fewest edges, or -1, and leaves the answer empty. */
    private int fewestHops(int source, int target, int maxHops) {
        bfs.search(source, target, maxHops);
        int hops = answer.size - 1;
        answer.clear();
        return hops;
    }

    private void personalRanks(GraphVersion version, QuerySettings settings, int count) {
        if (settings.weighted && workspace.hasNegativeWeight(version, settings)) {
            throw new IllegalArgumentException("personal ranks by weight cannot run with a negative weight");
        }
        startTop(version, settings, count);
        for (int i = 0; i < given.size; i++) {
            exclude(settings, given.list.get(i));
        }
        workspace.backward.select(version, settings.direction);
        forwardPush.rank(settings);
    }

    private void startTop(GraphVersion version, QuerySettings settings, int count) {
        top.start(count, version.ids());
        top.candidates.begin(version, settings.candidates, workspace);
    }

    private void exclude(QuerySettings settings, int vertex) {
        if (settings.excludesNeighbours) {
            top.excluded.add(vertex);
            top.excluded.addNeighbours(forward, vertex);
        }
    }

    private static boolean isUndirected(GraphVersion version, QuerySettings settings) {
        return !version.base().counts().directed() || settings.direction == Direction.BOTH;
    }
}
