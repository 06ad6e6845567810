package dev.quoin.formats.readers;

import dev.quoin.formats.input.Content;
import dev.quoin.formats.input.WordReader;
import dev.quoin.formats.read.EdgeSink;
import dev.quoin.formats.read.ReadState;
import dev.quoin.formats.table.Line;
import dev.quoin.formats.table.TextSample;
import dev.quoin.partitioner.ids.Ids;
import dev.quoin.partitioner.text.BadRowException;
import java.io.IOException;
import java.util.List;
import java.util.stream.IntStream;

/** Reads WebGraph's text format: the number of vertices, then a line of successors for each vertex, starting at 0. */
final class WebGraphText {
    private static final int MAX_NUMBER_BYTES = 100;

    private WebGraphText() {}

    /**
     * Returns whether the sample looks like this format: a vertex count alone, then rows of numbers below that count.
     */
    static boolean fits(TextSample sample) {
        Line count = sample.rows.getFirst();
        List<Line> lists = sample.rows.subList(1, sample.rows.size());
        // Adjacency lists that start with their own vertex never repeat a first number, so a repeat rules them out.
        boolean startsRepeat =
                lists.stream().map(row -> row.field(0)).distinct().count() < lists.size();
        return count.width() == 1
                && (sample.complete ? sample.rows.getLast().number() - count.number() == count.number(0) : startsRepeat)
                && lists.stream()
                        .allMatch(
                                row -> IntStream.range(0, row.width()).allMatch(i -> row.number(i) < count.number(0)));
    }

    static void read(Content content, ReadState state) throws IOException {
        WordReader words = new WordReader(content, MAX_NUMBER_BYTES);
        EdgeSink sink = state.sink(0);
        state.declareKind(content.name(), true, false);
        try {
            long vertices =
                    words.nextLine() && words.nextWord() ? EdgeSink.parseInteger(words.word(), 0, words.length()) : -1;
            if (vertices < 0 || words.nextWord()) {
                throw new BadRowException("the number of vertices should stand alone on the first line");
            }
            Ids.checkCount(vertices);
            int vertex = 0;
            for (; vertex < vertices && words.nextLine(); vertex++) {
                sink.addVertex(vertex);
                while (words.nextWord()) {
                    long successor = EdgeSink.parseInteger(words.word(), 0, words.length());
                    if (successor < 0 || successor >= vertices) {
                        throw new BadRowException(
                                "vertex " + successor + " is outside the declared range, 0 to " + (vertices - 1));
                    }
                    sink.addEdge(vertex, (int) successor, 1);
                }
            }
            Preamble.checkCount(content, "vertices", vertices, vertex);
            while (words.nextLine()) {
                if (words.nextWord()) {
                    throw new BadRowException("there are more lines than the " + vertices + " vertices declared");
                }
            }
        } catch (IllegalArgumentException e) {
            throw words.fault(String.valueOf(e.getMessage()));
        }
    }
}
