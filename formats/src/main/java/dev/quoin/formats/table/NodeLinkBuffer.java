package dev.quoin.formats.table;

import dev.quoin.formats.read.EdgeSink;
import dev.quoin.formats.read.ReadState;
import dev.quoin.formats.read.Side;
import dev.quoin.memory.Region;
import dev.quoin.memory.spill.PagedBuffer;
import dev.quoin.memory.workers.CancellationCheck;
import dev.quoin.partitioner.columns.Column;
import dev.quoin.partitioner.ids.Ids;
import dev.quoin.partitioner.ids.TextIndex;
import dev.quoin.partitioner.ids.WholeNumbers;
import dev.quoin.partitioner.text.BadInputException;
import dev.quoin.partitioner.text.BadRowException;
import dev.quoin.partitioner.text.Utf8;
import java.lang.foreign.MemorySegment;
import java.nio.charset.StandardCharsets;
import java.util.Arrays;
import org.jspecify.annotations.Nullable;

/**
 * Holds the vertices and the edges of one file until its end, off the heap and within the budget. Only then is it known
 * whether the labels can be the ids, which attribute is the weight, and whether some edges are directed. Where directed
 * and undirected edges are mixed, the graph is directed and each undirected edge becomes two arcs. Not thread-safe.
 */
public final class NodeLinkBuffer implements AutoCloseable {
    /** How the endpoints of edges refer to vertices, and where the vertices' ids come from. */
    public enum Naming {
        /** Endpoints are keys, which also become the ids. An endpoint need not have been declared. */
        KEYS,
        /** Endpoints are declared keys. The labels become the ids if they are all different; otherwise the keys do. */
        LABELS,
        /**
         * Like {@link #KEYS}, unless some endpoint is undeclared and all are valid 0-based positions in the list of
         * vertices.
         */
        KEYS_OR_POSITIONS,
        /** Endpoints are keys in two id spaces. */
        BIPARTITE
    }

    /**
     * A buffered edge is its two endpoints, then its weight's priority, the weight, and whether the edge is directed.
     */
    private static final int BYTES_AFTER_ENDS = Integer.BYTES + Long.BYTES + Integer.BYTES;

    private final String file;
    private final ReadState state;
    private final Region region;
    private final PagedBuffer vertices;
    private final PagedBuffer edges;
    private final WeightAttributes weights;
    private final BufferedAttributes edgeAttributes;
    private final BufferedAttributes vertexAttributes;
    private final byte[] text = new byte[Ids.MAX_ID_BYTES];
    private long vertexCount;
    private long keyBytes;
    private long labelBytes;
    private boolean hasLabels;
    private boolean hasStringIds;
    private boolean notesMissingWeights = true;
    private String firstRelation = "";

    /** The name of the column of relations if that has several values, and otherwise empty. */
    private String varyingRelation = "";

    private long directedEdges;
    private long undirectedEdges;

    /** The id of each vertex and the key by which edges refer to it, both in the order of declaration. */
    private record VertexNames(TextIndex ids, TextIndex keys) {}

    public NodeLinkBuffer(String file, ReadState state) {
        this.file = file;
        this.state = state;
        region = state.region.child();
        // Sharing the edge buffer's page pool lets the edge buffer reuse each page once it has been read from here.
        vertices = new PagedBuffer(state.edgeBuffer.pages());
        edges = new PagedBuffer(state.edgeBuffer.pages());
        weights = new WeightAttributes(state.request);
        edgeAttributes = new BufferedAttributes(state.columns.edges(), state.edgeBuffer.pages());
        vertexAttributes = new BufferedAttributes(state.columns.vertices(), state.edgeBuffer.pages());
    }

    /** Declares a vertex. Without a label, its key stands in for one. */
    public void addVertex(String key, @Nullable String label) {
        CancellationCheck.checkAt(Ids.checkCount(++vertexCount));
        String shown = label == null || label.isEmpty() ? key : label;
        hasLabels |= !shown.equals(key);
        keyBytes += write(vertices, key);
        labelBytes += write(vertices, shown);
        vertexAttributes.endItem();
    }

    /** Offers an attribute of the next vertex, which may be wanted as a column. */
    public void offerVertexAttribute(String name, Attribute value) {
        vertexAttributes.offer(name, value, false);
    }

    /** As {@link #offerVertexAttribute}, for a value that counts only if the vertex has not been declared before. */
    public void offerVertexDefault(String name, Attribute value) {
        vertexAttributes.offer(name, value, true);
    }

    /** Offers an attribute of the next edge, which may be its weight or be wanted as a column. */
    public void offerAttribute(String name, Attribute value) {
        weights.offer(name, value);
        offerColumn(name, value);
    }

    /** As {@link #offerAttribute}, for a value that is never the weight. */
    public void offerColumn(String name, Attribute value) {
        edgeAttributes.offer(name, value, false);
    }

    /** Offers the column that says to which relation the next edge belongs. */
    public void offerRelation(String name, Attribute value) {
        offerColumn(name, value);
        firstRelation = firstRelation.isEmpty() ? value.text() : firstRelation;
        varyingRelation = firstRelation.equals(value.text()) ? varyingRelation : name;
    }

    /** Ends an edge that lacks an end. It is refused with this message, unless a condition removes it. */
    public void addIncompleteEdge(String refusal) {
        EdgeSink sink = state.sink(0);
        sink.addIncompleteEdge(weights.weight(), refusal);
        edgeAttributes.copyTo(sink.edgeValues());
        edgeAttributes.dropItem();
        weights.nextEdge();
    }

    /** Records that the format declares its ids as strings. */
    public void declareStringIds() {
        hasStringIds = true;
    }

    /** Sets the weight of the next edge, in a format that has no attributes. */
    public void setWeight(double weight) {
        weights.set(weight);
    }

    public void addEdge(String source, String target, boolean directed) {
        CancellationCheck.checkAt(edgeCount());
        write(edges, source);
        write(edges, target);
        edges.writeInt(weights.priority());
        edges.writeLong(Double.doubleToRawLongBits(weights.weight()));
        edges.writeInt(directed ? 1 : 0);
        weights.nextEdge();
        edgeAttributes.endItem();
        directedEdges += directed ? 1 : 0;
        undirectedEdges += directed ? 0 : 1;
    }

    public long edgeCount() {
        return directedEdges + undirectedEdges;
    }

    /** Gives all edges so far one direction, for a format that may state it after them. */
    public void setDirection(boolean directed) {
        long all = edgeCount();
        directedEdges = directed ? all : 0;
        undirectedEdges = all - directedEdges;
    }

    /** Suppresses the note about missing weights, for a format that defines a missing weight as 1. */
    public void weightsDefaultToOne() {
        notesMissingWeights = false;
    }

    /**
     * Resolves the ids and weights, and adds the buffered vertices and edges to the {@link ReadState}.
     *
     * @param directedIfEmpty the direction of a graph that has no edge
     */
    public void finish(boolean directedIfEmpty, Naming naming) throws BadInputException {
        try {
            VertexNames names = switch (naming) {
                case KEYS, BIPARTITE -> null;
                case LABELS -> labelledNames();
                case KEYS_OR_POSITIONS -> vertexCount == 0 ? null : positionalNames();
            };
            EdgeSink sink = state.sink(0);
            TextIndex seen = vertexAttributes.hasDefaults() ? new TextIndex(vertexCount, keyBytes, region) : null;
            PagedBuffer.Reader declared = vertices.read(true);
            for (int number = 0; number < vertexCount; number++) {
                CancellationCheck.checkAt(number);
                int length = declared.readText(text);
                boolean isNew = seen != null && seen.add(text, length) == TextIndex.ABSENT;
                length = names == null ? length : names.ids().read(number, text);
                watch(text, length);
                int token = sink.token(Side.BOTH, text, 0, length);
                sink.addVertex(token);
                if (vertexAttributes.next(isNew)) {
                    vertexAttributes.copyTo(sink.vertexValues(token));
                }
                int _ = declared.readText(text);
            }
            addEdges(directedIfEmpty, names, naming == Naming.BIPARTITE);
        } catch (IllegalArgumentException e) {
            throw new BadInputException(file, String.valueOf(e.getMessage()));
        }
    }

    @Override
    public void close() {
        region.close();
    }

    private VertexNames labelledNames() {
        TextIndex keys = new TextIndex(vertexCount, keyBytes, region);
        TextIndex labels = hasLabels ? new TextIndex(vertexCount, labelBytes, region) : null;
        String repeated = null;
        for (PagedBuffer.Reader declared = vertices.read(false); declared.left() > 0; ) {
            int length = declared.readText(text);
            if (keys.add(text, length) != TextIndex.ABSENT) {
                throw new BadRowException("two vertices have the id " + quoted(text, length));
            }
            length = declared.readText(text);
            if (labels != null && repeated == null && labels.add(text, length) != TextIndex.ABSENT) {
                repeated = quoted(text, length);
            }
        }
        if (repeated != null) {
            state.note("the label " + repeated + " belongs to several vertices, so all are named by their numbers");
        }
        return new VertexNames(labels == null || repeated != null ? keys : labels, keys);
    }

    /** Returns the names to use if endpoints are positions in the list of vertices, or null if they are keys. */
    private @Nullable VertexNames positionalNames() {
        TextIndex keys = new TextIndex(vertexCount, keyBytes, region);
        TextIndex positions = new TextIndex(
                vertexCount, vertexCount * Long.toString(vertexCount).length(), region);
        String repeated = null;
        PagedBuffer.Reader declared = vertices.read(false);
        for (long number = 0; number < vertexCount; number++) {
            int length = declared.readText(text);
            repeated = keys.add(text, length) != TextIndex.ABSENT ? quoted(text, length) : repeated;
            int _ = declared.readText(text);
            int _ = positions.add(text, WholeNumbers.spell(number, text));
        }
        String undeclared = null;
        boolean allPositions = true;
        for (PagedBuffer.Reader ends = edges.read(false); ends.left() > 0; ) {
            for (int end = 0; end < 2; end++) {
                int length = ends.readText(text);
                undeclared = undeclared == null && keys.find(text, length) == TextIndex.ABSENT
                        ? quoted(text, length)
                        : undeclared;
                allPositions = allPositions && positions.find(text, length) != TextIndex.ABSENT;
            }
            ends.read(MemorySegment.ofArray(text), BYTES_AFTER_ENDS);
        }
        boolean byPosition = undeclared != null && allPositions;
        if (repeated != null) {
            state.note("several nodes are called " + repeated
                    + (byPosition ? ", so all are named by their positions" : ", and became one vertex"));
        }
        if (byPosition) {
            state.detail("links", "by the position of a node");
        } else if (undeclared != null) {
            state.note("some links name a node that is not listed, such as " + undeclared + "; it became a vertex");
        }
        return byPosition ? new VertexNames(repeated == null ? keys : positions, positions) : null;
    }

    private void addEdges(boolean directedIfEmpty, @Nullable VertexNames names, boolean bipartite)
            throws BadInputException {
        int weightPriority = weights.finish(state, edgeCount() > 0);
        boolean mixed = directedEdges > 0 && undirectedEdges > 0 && !Boolean.FALSE.equals(state.request.directed());
        if (mixed) {
            state.note(
                    "it has directed and undirected edges, so each undirected one became two arcs; --undirected ignores all directions");
        }
        if (directedEdges == 0
                && !varyingRelation.isEmpty()
                && Column.find(state.request.keptColumns(), varyingRelation) == Column.NONE) {
            state.note(
                    "it has several relations, and 'a b' in one and 'b a' in another count as one edge; --edge-columns "
                            + varyingRelation + " keeps them apart");
        }
        state.declareKind(
                file,
                edgeCount() > 0 ? directedEdges > 0 : directedIfEmpty,
                weightPriority != WeightAttributes.NO_WEIGHT);
        EdgeSink sink = state.sink(0);
        byte[] source = new byte[Ids.MAX_ID_BYTES];
        long withoutWeight = 0;
        PagedBuffer.Reader buffer = edges.read(true);
        for (long count = 0; buffer.left() > 0; count++) {
            CancellationCheck.checkAt(count);
            int sourceLength = readEnd(buffer, names, source);
            int targetLength = readEnd(buffer, names, text);
            watch(source, sourceLength);
            watch(text, targetLength);
            boolean hasWeight = buffer.readInt() == weightPriority;
            double given = Double.longBitsToDouble(buffer.readLong());
            double weight = hasWeight ? given : 1;
            withoutWeight += hasWeight ? 0 : 1;
            sink.addEdge(
                    sink.token(Side.ofSources(bipartite), source, 0, sourceLength),
                    sink.token(Side.ofTargets(bipartite), text, 0, targetLength),
                    weight);
            boolean hasValues = edgeAttributes.next(false);
            if (hasValues) {
                edgeAttributes.copyTo(sink.edgeValues());
            }

            boolean directed = buffer.readInt() == 1;
            if (mixed && !directed && !Arrays.equals(source, 0, sourceLength, text, 0, targetLength)) {
                sink.addEdge(
                        sink.token(Side.BOTH, text, 0, targetLength),
                        sink.token(Side.BOTH, source, 0, sourceLength),
                        weight);
                if (hasValues) {
                    edgeAttributes.copyTo(sink.edgeValues());
                }
            }
        }
        if (withoutWeight > 0 && notesMissingWeights && weights.isNamed()) {
            state.note(withoutWeight + (withoutWeight == 1 ? " edge has" : " edges have")
                    + " no weight, and got the weight 1");
        }
    }

    private void watch(byte[] id, int length) {
        if (hasStringIds) {
            state.stringIds.add(id, 0, length);
        }
    }

    private static int readEnd(PagedBuffer.Reader buffer, @Nullable VertexNames names, byte[] into) {
        int length = buffer.readText(into);
        if (names == null) {
            return length;
        }
        int number = names.keys().find(into, length);
        if (number == TextIndex.ABSENT) {
            throw new BadRowException("an edge names the vertex " + quoted(into, length) + ", which is not declared");
        }
        return names.ids().read(number, into);
    }

    private static String quoted(byte[] id, int length) {
        return BadInputException.quote(Utf8.text(id, 0, length));
    }

    private static int write(PagedBuffer buffer, String id) {
        byte[] bytes = Ids.check(id).getBytes(StandardCharsets.UTF_8);
        buffer.writeText(bytes, bytes.length);
        return bytes.length;
    }
}
