package dev.quoin.formats.readers;

import dev.quoin.formats.input.Content;
import dev.quoin.formats.input.WordReader;
import dev.quoin.formats.read.EdgeSink;
import dev.quoin.formats.read.ReadState;
import dev.quoin.formats.read.Side;
import dev.quoin.memory.spill.PagedBuffer;
import dev.quoin.partitioner.text.BadRowException;
import dev.quoin.partitioner.text.RealParser;
import java.io.IOException;

/**
 * Reads a transposed edge list: a row of sources, a row of targets and an optional row of weights. The rows may have
 * any length, and hold only numbers.
 */
final class TransposedEdges {
    private static final int MAX_NUMBER_BYTES = 100;

    private TransposedEdges() {}

    static void read(Content content, ReadState state) throws IOException {
        WordReader words = new WordReader(content, MAX_NUMBER_BYTES, true);
        boolean bipartite = state.declareIdSpaces(content.name(), "");
        try {
            PagedBuffer.Reader sources = ids(words, state).read(true);
            PagedBuffer.Reader targets = ids(words, state).read(true);
            if (sources.left() != targets.left()) {
                throw new BadRowException("the row of targets is not as long as the row of sources");
            }
            boolean hasWeights = nextRow(words);
            state.declareKind(content.name(), true, hasWeights && state.request.weights());
            EdgeSink sink = state.sink(0);
            for (boolean more = hasWeights; sources.left() > 0 || more; more = more && words.nextWord()) {
                double weight = hasWeights ? new RealParser().parse(words.word(), 0, words.length()) : 1;
                if (more != hasWeights || sources.left() == 0 || !Double.isFinite(weight)) {
                    throw new BadRowException("the third row should hold a finite weight for each edge");
                }
                sink.addEdge(
                        sink.token(Side.ofSources(bipartite), sources.readLong()),
                        sink.token(Side.ofTargets(bipartite), targets.readLong()),
                        state.request.weights() ? weight : 1);
            }
            if (nextRow(words)) {
                throw new BadRowException("there are more than three rows");
            }
        } catch (IllegalArgumentException e) {
            throw words.fault(String.valueOf(e.getMessage()));
        }
    }

    private static PagedBuffer ids(WordReader words, ReadState state) throws IOException {
        PagedBuffer ids = new PagedBuffer(state.edgeBuffer.pages());
        for (boolean more = nextRow(words); more; more = words.nextWord()) {
            ids.writeLong(EdgeSink.parseInteger(words.word(), 0, words.length()));
        }
        return ids;
    }

    /** Moves to the first word of the next non-blank line, and returns whether there is one. */
    private static boolean nextRow(WordReader words) throws IOException {
        while (words.nextLine()) {
            if (words.nextWord()) {
                return true;
            }
        }
        return false;
    }
}
