package dev.quoin.formats.readers;

import dev.quoin.formats.input.Source;
import dev.quoin.formats.read.BareIds;
import dev.quoin.formats.read.KnownVertices;
import dev.quoin.formats.read.ListSink;
import dev.quoin.formats.read.ReadRequest;
import dev.quoin.formats.read.ReadState;
import dev.quoin.memory.Region;
import dev.quoin.memory.workers.WorkerPool;
import dev.quoin.partitioner.columns.Column;
import dev.quoin.partitioner.columns.ColumnCollector;
import dev.quoin.partitioner.columns.ColumnInput;
import dev.quoin.partitioner.edges.EdgeBuffer;
import dev.quoin.partitioner.edges.ReadReport;
import dev.quoin.partitioner.ids.Ids;
import dev.quoin.partitioner.ids.TextIds;
import dev.quoin.partitioner.store.GraphData;
import java.io.IOException;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.function.Consumer;
import java.util.function.IntConsumer;

/** Reads the tables that go with a loaded graph, in any format and by the rules of other tables. */
public final class SideTables {
    private SideTables() {}

    /**
     * Reads a table with an id in each row or, with {@code ofPairs}, a source and a target.
     *
     * @param listed gets the vertices in the order of the file
     * @throws BadInputException with its line, for an id that cannot be used
     */
    public static void readList(
            Path file, KnownVertices known, boolean ofPairs, IntConsumer listed, Consumer<String> notes, Region parent)
            throws IOException {
        try (Region scratch = parent.child();
                WorkerPool caller = new WorkerPool(1)) {
            // The bare ids of a bipartite graph may be numbers, although its own are text.
            boolean areText = known.ids() instanceof TextIds && !BareIds.areTwoSided(known.ids());
            ReadRequest request = ReadRequest.forList(areText ? Boolean.TRUE : null);
            ReadState state = new ReadState(request, caller, new EdgeBuffer(scratch), ColumnInput.NONE, scratch);
            state.listInto(new ListSink(
                    known, ofPairs, listed, note -> notes.accept("in " + file + ", " + note), state.edgeBuffer));
            if (ofPairs) {
                List<Source> sources = InputFiles.at(List.of(file), request).sources();
                GraphReader.readPart(sources, sources.size() == 1, state);
            } else {
                GraphReader.readVertexTable(file, state);
            }
        }
    }

    /** A table of vertices as a graph without edges, and the name of its column of ids, which may be empty. */
    public record Vertices(GraphData table, String idName) {}

    /** Reads a table of vertices alone, into {@code region}. {@code columns} collects its columns. */
    public static Vertices readVertices(
            Path file, ReadRequest request, EdgeBuffer ids, ColumnInput columns, WorkerPool workers, Region region)
            throws IOException {
        ReadState state = new ReadState(request, workers, ids, columns, region);
        state.allowsBareIds = true;
        GraphReader.readVertexTable(file, state);
        ReadReport report = state.finish(file.toString());
        Ids sorted = ids.index(report.textIds(), workers, region).ids();
        List<String> notes = new ArrayList<>(report.notes());
        ColumnCollector collector = columns.vertices();
        List<Column> values =
                collector == null ? List.of() : collector.vertices(sorted, _ -> {}, notes::add, workers, region);
        return new Vertices(GraphData.ofVertices(sorted, values, Map.of(), notes), state.vertexIdName());
    }
}
