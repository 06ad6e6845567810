package dev.quoin.core.load;

import dev.quoin.core.Graph;
import dev.quoin.core.InputException;
import dev.quoin.core.NotEnoughMemoryException;
import dev.quoin.core.filter.ColumnChoice;
import dev.quoin.core.filter.FilterParts;
import dev.quoin.core.filter.SubgraphFilter;
import dev.quoin.core.graph.OpenGraph;
import dev.quoin.core.layout.GraphLayouts;
import dev.quoin.core.live.GraphFolder;
import dev.quoin.core.runtime.MemoryScope;
import dev.quoin.formats.input.Source;
import dev.quoin.formats.read.PlaceholderIds;
import dev.quoin.formats.read.ReadRequest;
import dev.quoin.formats.readers.GraphReader;
import dev.quoin.formats.readers.InputFiles;
import dev.quoin.memory.BudgetExceededException;
import dev.quoin.memory.Region;
import dev.quoin.partitioner.columns.ColumnInput;
import dev.quoin.partitioner.conditions.Condition;
import dev.quoin.partitioner.edges.EdgeBuffer;
import dev.quoin.partitioner.edges.MergeRule;
import dev.quoin.partitioner.edges.ReadReport;
import dev.quoin.partitioner.layout.LayoutCache;
import dev.quoin.partitioner.store.GraphData;
import dev.quoin.partitioner.store.StoreReader;
import dev.quoin.partitioner.subgraph.CollectedGraph;
import dev.quoin.partitioner.text.BadInputException;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Objects;

/** Reads input files or streams into a graph, and frees all memory and threads if that fails. */
public final class Loader {
    /** With fewer rows than this, loading the SIMD kernels takes longer than they save a condition. */
    private static final long MIN_SIMD_ROWS = 1 << 26;

    private final InputFiles files;
    private final LoadSettings options;
    private final long totalBytes;
    private long bytesRead;

    private Loader(InputFiles files, LoadSettings options) throws IOException {
        if (files.sources().isEmpty()) {
            throw new IllegalArgumentException("there is no file to read");
        }
        if (options.request().merge() != MergeRule.KEEP
                && !options.columns().keptOfEdges().isEmpty()) {
            throw new IllegalArgumentException(CollectedGraph.MERGE_CONFLICT);
        }

        this.files = files;
        this.options = options;
        long total = 0;
        for (Source source : files.sources()) {
            total = total < 0 || source.size() < 0 ? -1 : total + source.size();
        }
        totalBytes = total;
    }

    public static Graph load(List<Path> paths, LoadSettings options) throws IOException {
        for (Path path : paths) {
            if (Files.isDirectory(path) && GraphFolder.holdsLiveGraph(path)) {
                throw new InputException(
                        path.toString(),
                        0,
                        "it is the folder of a live graph; open it with LiveGraph.open or LiveGraph.follow, and save a snapshot as a store");
            }
        }
        try {
            return load(InputFiles.at(paths, options.request()), options);
        } catch (BadInputException e) {
            throw exported(e);
        }
    }

    public static Graph load(InputFiles files, LoadSettings options) throws IOException {
        Loader loader = new Loader(files, options);
        List<Source> sources = files.sources();
        MemoryScope scope = options.scopes().get();
        try {
            return new OpenGraph(
                    sources.size() == 1
                                    && sources.getFirst() instanceof Source.OnDisk file
                                    && StoreReader.isStore(file.path())
                            ? Stores.open(file.path(), options, scope)
                            : loader.read(scope),
                    scope);
        } catch (IOException | RuntimeException | Error e) {
            scope.close();
            switch (e) {
                case BadInputException bad -> throw exported(bad);
                case BudgetExceededException exceeded ->
                    throw new NotEnoughMemoryException("reading the graph", exceeded.needed(), exceeded.limit());
                case UncheckedIOException unchecked -> throw Objects.requireNonNull(unchecked.getCause());
                default -> throw e;
            }
        }
    }

    private static InputException exported(BadInputException fault) {
        InputException exported = new InputException(fault.file(), fault.line(), fault.problem());
        exported.setStackTrace(fault.getStackTrace());
        return exported;
    }

    private GraphData read(MemoryScope scope) throws IOException {
        FilterParts rest = options.columns().filter().withEdgeCondition(Condition.alwaysTrue());
        if (rest.keepsAll()) {
            return readRows(scope, scope.region());
        }
        try (Region whole = scope.region().child()) {
            return filtered(readRows(scope, whole), whole, rest, scope);
        }
    }

    /** Records that the user has asked to ignore the input's weights. */
    static GraphData withoutWeights(GraphData graph) {
        return graph.withDetail("weights in the input", "ignored");
    }

    /** Returns the part that passes a filter of a graph that lies in {@code whole}. */
    static GraphData filtered(GraphData graph, Region whole, FilterParts filter, MemoryScope scope) {
        return SubgraphFilter.of(
                new GraphLayouts(graph, scope.workers(), whole),
                filter,
                scope.runtime().kernels(graph.profile().arcs() < MIN_SIMD_ROWS),
                new LayoutCache(scope.workers(), scope.region()));
    }

    /** Reads the edges that pass the condition on them. */
    private GraphData readRows(MemoryScope scope, Region region) throws IOException {
        // The side of a table's bare ids is known only once the edges are.
        Path joined = options.request().bipartite() ? options.request().vertices() : null;
        ReadRequest request = joined == null
                ? options.request()
                : options.request().withVertices(null, options.request().textIds(), true);
        ColumnChoice choice = options.columns();
        EdgeBuffer edgeBuffer = new EdgeBuffer(region);
        ColumnInput columns = choice.input(request.vertices() != null, joined != null, edgeBuffer.pages());
        ReadReport report =
                GraphReader.read(files, request, edgeBuffer, columns, scope.workers(), region, this::reportBytesRead);
        edgeBuffer.requireSortingSpace(!report.rules().directed());
        GraphData.Rules rules = new GraphData.Rules(report.textIds(), options.chunks(), this::reportArcsSorted);
        Condition condition = choice.filter().edgeCondition();
        try {
            GraphData graph = (columns.edges() == null && columns.vertices() == null && condition.isTrue()
                            ? GraphData.build(edgeBuffer, report, rules, scope.workers(), region)
                            : new CollectedGraph(
                                            columns,
                                            condition,
                                            choice.filter().notation(),
                                            choice.keptOfEdges(),
                                            choice.keepsWeights(),
                                            scope.runtime().kernels(edgeBuffer.edgeCount() < MIN_SIMD_ROWS))
                                    .build(edgeBuffer, report, rules, scope.workers(), region))
                    .withMergeRule(request.merge());
            graph = VertexColumns.complete(graph, joined, options, new LayoutCache(scope.workers(), region));
            graph = choice.keepsWeights() ? graph : withoutWeights(graph);
            return FilterParts.ALL
                    .withEdgeCondition(condition)
                    .recordIn(graph.withNotes(PlaceholderIds.notes(graph.ids())));
        } catch (IllegalArgumentException e) {
            // The input as a whole broke a limit or a rule, so the error has no line number.
            throw new BadInputException(files.sources().getFirst().name(), String.valueOf(e.getMessage()));
        }
    }

    private synchronized void reportBytesRead(long bytes) {
        bytesRead += bytes;
        options.progress().bytesRead(bytesRead, totalBytes < 0 ? -1 : Math.max(totalBytes, bytesRead));
    }

    private synchronized void reportArcsSorted(long done, long total) {
        options.progress().arcsSorted(done, total);
    }
}
