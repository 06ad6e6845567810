package dev.quoin.core.query;

import dev.quoin.core.Metrics;
import dev.quoin.core.UnknownVertexException;
import dev.quoin.core.runtime.GraphRuntime;
import dev.quoin.core.version.GraphVersion;
import dev.quoin.core.version.NeighbourCursor;
import dev.quoin.core.version.VersionIds;
import dev.quoin.memory.Region;
import dev.quoin.partitioner.conditions.ConditionBinder;
import dev.quoin.partitioner.conditions.Notation;
import dev.quoin.partitioner.edges.GraphCounts;
import dev.quoin.partitioner.ids.Ids;
import dev.quoin.partitioner.text.BadInputException;
import java.util.Arrays;
import org.jspecify.annotations.Nullable;

/** The working memory of one query, and the searches that use it. It starts empty. Not thread-safe. */
final class QueryWorkspace implements AutoCloseable {
    /**
     * The estimate of memory takes the paths of {@code Query.paths} to be no longer than this, since a true bound would
     * be absurd.
     */
    private static final int ASSUMED_PATH_VERTICES = 256;

    final NeighbourCursor forward = new NeighbourCursor(this::check);
    final NeighbourCursor backward = new NeighbourCursor(this::check);
    final ArrayGrower grower;
    final AnswerBuffer answer;
    final QuerySearches searches;
    final SparseVertexTable table;

    Runnable stop = () -> {};

    private final Region region;
    private final VisitedVertices forwardVisited;
    private final VisitedVertices backwardVisited;
    private final GraphRuntime runtime;
    private final NegativeWeights negativeWeights = new NegativeWeights(this::check);

    /** Null until a call has a filter. */
    private @Nullable QueryFilter filter;

    private boolean filtered;

    /** Scratch space for one id in UTF-8. It grows to the longest id that was asked for. */
    private byte[] id = new byte[2 * VersionIds.DIGITS];

    QueryWorkspace(GraphRuntime runtime, Region region) {
        this.runtime = runtime;
        this.region = region;
        grower = new ArrayGrower(region);

        answer = new AnswerBuffer(grower);
        forwardVisited = new VisitedVertices(grower);
        backwardVisited = new VisitedVertices(grower);
        table = new SparseVertexTable(grower);
        searches = new QuerySearches(this, forwardVisited, backwardVisited, table);
    }

    void begin(GraphVersion version, QuerySettings settings) {
        forward.select(version, settings.direction);
        backward.select(version, settings.oppositeDirection());
        int vertices = version.ids().count();
        forwardVisited.vertexCount = vertices;
        backwardVisited.vertexCount = vertices;
        table.vertexCount = vertices;
        filter = filter != null || settings.filter.keepsAll() ? filter : new QueryFilter(grower);
        filtered = filter != null && filter.begin(version, settings.filter, this);
        forward.filter(filtered ? filter : null);
        backward.filter(filtered ? filter : null);
    }

    /** Returns whether an edge of negative weight passes the filter of the current call. */
    boolean hasNegativeWeight(GraphVersion version, QuerySettings settings) {
        return version.hasNegativeWeight()
                && (!filtered || filter == null || negativeWeights.anyPasses(version, settings.filter, filter));
    }

    /** Returns whether a vertex exists, and passes the filter of the current call. */
    boolean sees(GraphVersion version, int vertex) {
        return !version.isRemoved(vertex) && (!filtered || filter == null || filter.vertices.passes(vertex));
    }

    /** Returns the binder for the conditions that the query has settled, which carry their own notation. */
    ConditionBinder binder(GraphVersion version) {
        return new ConditionBinder(runtime.kernels(false), version.base().textReadings(), Notation.UNKNOWN, null);
    }

    /** Returns a bound on the memory that a call takes. Arrays grow by doubling, and the old ones stay. */
    static long maxBytes(Metrics.Operation operation, GraphVersion version, QuerySettings settings, int limit) {
        GraphCounts counts = version.base().counts();
        long rows = operation == Metrics.Operation.EDGES_AMONG
                ? version.arcCount() + version.ids().count()
                : operation == Metrics.Operation.NEIGHBOURS
                        ? counts.maxInDegree()
                                + counts.maxOutDegree()
                                + 2 * version.totals().changes()
                        : version.ids().count();
        boolean hasLabels = settings.increasing != QuerySettings.NO_PLACE
                || settings.onRoute != null
                || operation == Metrics.Operation.PATHS
                || (operation == Metrics.Operation.SHORTEST_PATH && settings.maxHops < Integer.MAX_VALUE);
        long perRow = switch (operation) {
                    case PATHS -> 120;
                    case SHORTEST_PATH, PERSONAL_RANKS, CYCLE, SIMILAR -> 80;
                    default -> 44;
                }
                + (hasLabels || settings.minHops > 2 ? 160L : 0);
        if (operation == Metrics.Operation.PATHS) {
            rows += (limit + 1L) * Math.min(Math.min(rows, settings.maxHops + 1L), ASSUMED_PATH_VERTICES);
        }
        perRow += AnswerEdges.maxBytesPerRow(settings, version);
        return 4 * (rows * perRow + version.base().ids().utf8().size() + version.addedIdBytes()) + (1 << 17);
    }

    /**
     * Returns the number of the vertex with a text id or, if that is null, an integer id. It is
     * {@link VersionIds#ABSENT} if none passes the filter.
     */
    int vertex(GraphVersion version, @Nullable String text, long number) {
        int vertex = anyVertex(version, text, number);
        return vertex == VersionIds.ABSENT || sees(version, vertex) ? vertex : VersionIds.ABSENT;
    }

    /** As {@link #vertex}, whatever the filter says. */
    int anyVertex(GraphVersion version, @Nullable String text, long number) {
        if (text == null) {
            return version.ifPresent(version.ids().vertex(number, id));
        }
        int length = text.length() > Ids.MAX_ID_BYTES ? -1 : encode(text);
        return length < 0 ? VersionIds.ABSENT : version.ifPresent(version.ids().vertex(id, length));
    }

    /** Returns the exception for an id for which {@link #vertex} finds none. */
    UnknownVertexException unknown(GraphVersion version, @Nullable String text, long number) {
        String name = text == null ? Long.toString(number) : text;
        return anyVertex(version, text, number) == VersionIds.ABSENT
                ? new UnknownVertexException(name)
                : new UnknownVertexException(name, "the filter leaves out the vertex " + BadInputException.quote(name));
    }

    /** Writes UTF-8 to {@link #id} without allocating, and returns its length, or -1 for half of a surrogate pair. */
    private int encode(String text) {
        int length = 0;
        for (int at = 0, code; at < text.length(); at += Character.charCount(code)) {
            code = text.codePointAt(at);
            if (Character.getType(code) == Character.SURROGATE) {
                return -1;
            }
            id = length + 4 > id.length ? Arrays.copyOf(id, 2 * id.length) : id;
            int following = code < 0x80 ? 0 : code < 0x800 ? 1 : code < 0x10000 ? 2 : 3;
            id[length++] = (byte) (following == 0 ? code : (0xFF80 >> following) | (code >> (6 * following)));
            while (following-- > 0) {
                id[length++] = (byte) (0x80 | ((code >> (6 * following)) & 0x3F));
            }
        }
        return length;
    }

    /** Clears the marks that a search has left, so that the next search does not pay for clearing them. */
    void clearMarks() {
        forwardVisited.clear();
        backwardVisited.clear();
        table.clear();
        searches.clear();
    }

    @Override
    public void close() {
        region.close();
    }

    private void check() {
        stop.run();
    }
}
