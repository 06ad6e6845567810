package dev.quoin.core.query;

import dev.quoin.core.Direction;
import dev.quoin.core.Metrics.Operation;
import dev.quoin.core.version.GraphVersion;
import dev.quoin.core.version.NeighbourCursor;

/**
 * The searches of one {@link QueryWorkspace}, and the choice among them for each call that has an answer. Not
 * thread-safe.
 */
final class QuerySearches {
    final PathSearches paths;

    private final QueryWorkspace workspace;
    private final AnswerBuffer answer;
    private final NeighbourCursor forward;

    /** Holds the vertices of a call that takes many. */
    private final VisitedVertices given;

    private final Neighbourhoods neighbourhoods;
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

        neighbourhoods = new Neighbourhoods(forward, visited, others, answer);
        paths = new PathSearches(workspace, visited, others, table);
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
            case FEWEST_HOPS -> paths.fewestHops(version, settings, first, second);
            case SHORTEST_PATH -> paths.shortestPath(version, settings, first, second);
            case CYCLE -> {
                if (settings.onRoute == null) {
                    paths.cycle(version, settings, first);
                } else {
                    paths.allCycles(version, settings);
                }
            }
            case PATHS -> paths.paths(version, settings, first, second, limit);
            case PERSONAL_RANKS -> personalRanks(version, settings, limit);
            case SIMILAR -> {
                startTop(version, settings, limit);
                exclude(settings, first);
                similar.search(first, settings.measure, version, settings.direction);
            }
            default -> throw new AssertionError(operation);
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
}
