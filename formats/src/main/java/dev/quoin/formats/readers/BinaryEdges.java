package dev.quoin.formats.readers;

import dev.quoin.formats.input.Content;
import dev.quoin.formats.read.EdgeSink;
import dev.quoin.formats.read.ReadRequest;
import dev.quoin.formats.read.ReadState;
import dev.quoin.formats.read.Side;
import dev.quoin.partitioner.text.BadInputException;
import java.io.IOException;
import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import java.nio.IntBuffer;

/**
 * Reads GridGraph's binary edge lists: source and target as little-endian 32-bit integers, and an optional float
 * weight.
 */
final class BinaryEdges {
    private static final int UNWEIGHTED_BYTES = 2 * Integer.BYTES;
    private static final int WEIGHTED_BYTES = UNWEIGHTED_BYTES + Float.BYTES;
    private static final int BUFFER_BYTES = UNWEIGHTED_BYTES * WEIGHTED_BYTES * 2048;

    /**
     * This bit pattern is 536,870,912 as an id and 1e-19 as a float. Typical ids lie below it, and typical weights
     * above.
     */
    private static final int FLOAT_LIKE = 1 << 29;

    private BinaryEdges() {}

    static void read(Content content, ReadState state) throws IOException {
        int size = recordSize(content, state);
        boolean weighted = size == WEIGHTED_BYTES && state.request.weights();
        if (content.head().length > 0) {
            state.detail("record", size + " bytes");
            state.declareKind(content.name(), true, weighted);
        }
        EdgeSink sink = state.sink(0);
        Side sources = Side.ofSources(state.request.bipartite());
        Side targets = Side.ofTargets(state.request.bipartite());
        byte[] bytes = new byte[BUFFER_BYTES];
        ByteBuffer buffer = ByteBuffer.wrap(bytes).order(ByteOrder.LITTLE_ENDIAN);
        long edge = 0;
        for (int filled; (filled = content.read(bytes, 0, BUFFER_BYTES)) > 0; ) {
            if (filled % size != 0) {
                throw new BadInputException(
                        content.name(), "it ends within a record of " + size + " bytes; the file is cut off");
            }
            for (int at = 0; at < filled; at += size, edge++) {
                int source = buffer.getInt(at);
                int target = buffer.getInt(at + Integer.BYTES);
                float weight = weighted ? buffer.getFloat(at + UNWEIGHTED_BYTES) : 1;
                if ((source | target) < 0 || !Float.isFinite(weight)) {
                    throw new BadInputException(
                            content.name(),
                            "edge " + (edge + 1)
                                    + " has a negative id or a weight that is not finite, read in records of " + size
                                    + " bytes");
                }
                sink.addEdge(sink.token(sources, source), sink.token(targets, target), weight);
            }
        }
    }

    /**
     * Returns the bytes per edge. Unless the user chose columns, weights are detected: a float read as an id is huge.
     */
    private static int recordSize(Content content, ReadState state) throws BadInputException {
        ReadRequest request = state.request;
        if (request.weightColumn() != null || request.targetColumn() != null) {
            return request.weightColumn() != null ? WEIGHTED_BYTES : UNWEIGHTED_BYTES;
        }
        IntBuffer words =
                ByteBuffer.wrap(content.head()).order(ByteOrder.LITTLE_ENDIAN).asIntBuffer();
        int[] floatLike = new int[3];
        int smallThirds = 0;
        for (int i = 0; i < words.limit(); i++) {
            boolean huge = Integer.compareUnsigned(words.get(i), FLOAT_LIKE) >= 0;
            floatLike[i % 3] += huge ? 1 : 0;
            smallThirds += i % 3 == 2 && !huge && words.get(i) != 0 ? 1 : 0;
        }
        if (floatLike[2] > 0 && floatLike[0] + floatLike[1] == 0 && smallThirds <= floatLike[2]) {
            return WEIGHTED_BYTES;
        }
        boolean onlyUnweightedFits = content.fitsInHead() && content.head().length % WEIGHTED_BYTES != 0;
        if ((floatLike[2] == 0 && smallThirds > 0)
                || smallThirds > floatLike[2]
                || onlyUnweightedFits
                || words.limit() == 0) {
            return UNWEIGHTED_BYTES;
        }
        throw new BadInputException(
                content.name(),
                "its records may or may not hold weights; add --weight-column 3"
                        + " if they do, and --source-column 1 --target-column 2 if they do not");
    }
}
