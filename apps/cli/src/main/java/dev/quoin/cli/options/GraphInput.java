package dev.quoin.cli.options;

import dev.quoin.cli.terminal.ProgressDisplay;
import dev.quoin.cli.terminal.Terminal;
import dev.quoin.core.Filter;
import dev.quoin.core.Format;
import dev.quoin.core.Graph;
import dev.quoin.core.Merge;
import dev.quoin.core.ReadOptions;
import dev.quoin.core.Reciprocal;
import dev.quoin.partitioner.columns.Column;
import dev.quoin.partitioner.store.StoreReader;
import java.io.IOException;
import java.nio.charset.Charset;
import java.nio.file.Path;
import java.util.List;
import java.util.Locale;
import java.util.Objects;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Option;
import picocli.CommandLine.Parameters;

/** The options that say which graph to read, how, and with what resources. */
public final class GraphInput {

    /** Help lists these options after those of the run. */
    private static final int HELP_ORDER = 20;

    enum IdKind {
        INTEGER,
        TEXT
    }

    enum DecimalMark {
        POINT,
        COMMA
    }

    enum DateOrder {
        DMY,
        MDY
    }

    @Parameters(
            arity = "1..*",
            paramLabel = "GRAPH",
            description = "A file, part files, a folder, an archive, - for stdin, or a store.")
    public List<Path> paths = List.of();

    @Option(
            names = "--format",
            order = HELP_ORDER,
            paramLabel = "F",
            description =
                    "edges, csv, matrix, transposed, adjacency, parquet, xlsx, json, graphml, gml, gexf, pajek, dot, mtx, npz, dimacs, metis,"
                            + " konect, graphalytics, webgraph, ntriples, sif, lgl, gdf or binary. Default: detected.")
    @Nullable
    Format format;

    @Option(
            names = "--directed",
            order = HELP_ORDER,
            description = "Overrule the file's word. Plain edge lists are directed.")
    boolean directed;

    @Option(
            names = "--undirected",
            order = HELP_ORDER,
            description = "Give each edge its mirror image, unless the input has it.")
    boolean undirected;

    @Option(
            names = "--source-column",
            order = HELP_ORDER,
            paramLabel = "C",
            description = "A header name, or a position from 1.")
    @Nullable
    String sourceColumn;

    @Option(names = "--target-column", order = HELP_ORDER, paramLabel = "C", description = "The same for the target.")
    @Nullable
    String targetColumn;

    @Option(names = "--weight-column", order = HELP_ORDER, paramLabel = "C", description = "The same for the weight.")
    @Nullable
    String weightColumn;

    @Option(names = "--no-weights", order = HELP_ORDER, description = "Let every edge weigh 1.")
    boolean noWeights;

    @Option(names = "--header", order = HELP_ORDER, description = "The first row names the columns.")
    boolean header;

    @Option(names = "--no-header", order = HELP_ORDER, description = "The first row is an edge.")
    boolean noHeader;

    @Option(
            names = "--delimiter",
            order = HELP_ORDER,
            paramLabel = "D",
            description = "One character, or tab or space.")
    @Nullable
    String delimiter;

    @Option(
            names = "--encoding",
            order = HELP_ORDER,
            paramLabel = "E",
            description = "Such as utf-8, utf-16 or windows-1252.")
    @Nullable
    String encoding;

    @Option(
            names = "--decimal",
            order = HELP_ORDER,
            paramLabel = "point|comma",
            description = "The decimal mark of the weights and the columns.")
    @Nullable
    DecimalMark decimal;

    @Option(
            names = "--dates",
            order = HELP_ORDER,
            paramLabel = "dmy|mdy",
            description = "Whether a condition takes 01/02/2020 for a day in February or in January.")
    @Nullable
    DateOrder dates;

    @Option(
            names = "--keep-apostrophes",
            order = HELP_ORDER,
            description = "Keep the ' before a formula, which is removed from Quoin's own tables.")
    boolean keepApostrophes;

    @Option(
            names = "--ids",
            order = HELP_ORDER,
            paramLabel = "integer|text",
            description = "Default: integer if all ids are.")
    @Nullable
    IdKind ids;

    @Option(
            names = "--merge-parallel",
            order = HELP_ORDER,
            paramLabel = "min|max|sum",
            description = "Merge parallel edges. Default: keep them.")
    @Nullable
    Merge merge;

    @Option(
            names = "--reciprocal",
            order = HELP_ORDER,
            paramLabel = "merge|keep",
            description = "Undirected, rows a-b and b-a of equal weight are one edge, or two. Default: merge.")
    @Nullable
    Reciprocal reciprocal;

    @Option(
            names = "--bipartite",
            order = HELP_ORDER,
            description = "Sources and targets are two id spaces: left:ID and right:ID.")
    boolean bipartite;

    @Option(
            names = "--vertices",
            order = HELP_ORDER,
            paramLabel = "FILE",
            description = "A table of vertices and their columns, with the ids in the column id or the first.")
    @Nullable
    Path vertices;

    @Option(
            names = "--entry",
            order = HELP_ORDER,
            paramLabel = "NAME",
            description = "Only this file of an archive or a folder, or this sheet of a workbook.")
    @Nullable
    String entry;

    @Option(
            names = "--edge-columns",
            order = HELP_ORDER,
            split = ",",
            paramLabel = "A",
            description = "Keep these columns with the edges, also in a store.")
    public @Nullable List<String> edgeColumns;

    @Option(
            names = "--vertex-columns",
            order = HELP_ORDER,
            split = ",",
            paramLabel = "A",
            description = "The same for the vertices. Default: all of --vertices, or of a store.")
    @Nullable
    List<String> vertexColumns;

    @Mixin
    public FilterFlags filter = new FilterFlags();

    @Mixin
    public MachineFlags machine = new MachineFlags();

    public void check() {
        UsageChecks.requireNotBoth(directed, undirected, "--directed and --undirected");
        UsageChecks.requireNotBoth(header, noHeader, "--header and --no-header");
        UsageChecks.requireNotBoth(noWeights, weightColumn != null, "--no-weights and --weight-column");
        UsageChecks.requireNotBoth(paths.stream().anyMatch(Terminal::isStream), paths.size() > 1, "stdin and files");
        UsageChecks.requireNotBoth(
                merge != null,
                edgeColumns != null,
                "--merge-parallel, whose edges cannot keep the columns of several, and --edge-columns");
        ReadOptions _ = options().filter(filter.filter());
    }

    /** Returns the files that will be read. */
    public List<Path> files() {
        return Stream.concat(paths.stream(), Stream.ofNullable(vertices)).toList();
    }

    /** Reads the graph, showing progress and the reader's notes. The caller must close the graph. */
    public Graph read(Terminal terminal) throws IOException {
        return read(filter.filter(), terminal);
    }

    /** As {@link #read(Terminal)}, with another filter than that of the options. */
    public Graph read(Filter part, Terminal terminal) throws IOException {
        Graph graph;
        HeapLimiter heap = new HeapLimiter();
        machine.checkTemporaryFolder();
        try (ProgressDisplay bar = new ProgressDisplay(terminal)) {
            ReadOptions options = options().filter(part).progress(new ReadOptions.Progress() {
                @Override
                public void bytesRead(long done, long total) {
                    heap.check();
                    bar.show("reading", " MB", 1 << 20, done, total);
                }

                @Override
                public void arcsSorted(long done, long total) {
                    bar.show("sorting", " M arcs", 1_000_000, done, total);
                }
            });
            graph = Terminal.isStream(paths.getFirst())
                    ? Graph.read(terminal.in(), "stdin", options)
                    : Graph.read(paths, options);
        }
        graph.info().notes().forEach(note -> terminal.note("note: " + note));
        if (graph.vertexCount() == 0) {
            terminal.note("note: the graph is empty");
        } else if (graph.edgeCount() == 0 && filter.isSet()) {
            terminal.note("note: no edge passes the filter");
        }
        return graph;
    }

    /** Says that a command does not use the graph's weights, unless they are all equal. */
    public static void noteUnusedWeights(Graph graph, String advice, Terminal terminal) {
        if (graph.info().minWeight() != graph.info().maxWeight()) {
            terminal.note("note: the edges have weights, which were not used; " + advice);
        }
    }

    /** Returns a filter with the options that say how numbers and dates are written. */
    public Filter withNotation(Filter conditions) {
        Filter marked = decimal == null ? conditions : conditions.decimalComma(decimal == DecimalMark.COMMA);
        return dates == null ? marked : marked.dayFirst(dates == DateOrder.DMY);
    }

    /** Has these vertex columns read too. */
    public void needVertexColumns(List<String> names) {
        if (!names.isEmpty()) {
            vertexColumns = Stream.concat(Stream.ofNullable(vertexColumns).flatMap(List::stream), names.stream())
                    .distinct()
                    .toList();
        }
    }

    /** Has an edge column read too. Returns whether the graph would not have it otherwise. */
    public boolean needEdgeColumn(String name) throws IOException {
        List<String> kept = Objects.requireNonNullElse(edgeColumns, List.of());
        if (name.equalsIgnoreCase(Column.WEIGHT)
                || Column.find(kept, name) != Column.NONE
                || (edgeColumns == null && isStore())) {
            return false;
        }
        edgeColumns = Stream.concat(kept.stream(), Stream.of(name)).toList();
        return true;
    }

    /**
     * Returns whether the input is a store that is used as it lies, so that a query can apply the conditions itself.
     */
    public boolean isPlainStore() throws IOException {
        return isStore()
                && !undirected
                && !noWeights
                && merge == null
                && weightColumn == null
                && edgeColumns == null
                && vertexColumns == null
                && !filter.largestComponent;
    }

    private boolean isStore() throws IOException {
        return paths.size() == 1 && StoreReader.isStore(paths.getFirst());
    }

    ReadOptions options() {
        ReadOptions options = ReadOptions.defaults()
                .weights(!noWeights)
                .bipartite(bipartite)
                .keepApostrophes(keepApostrophes)
                .resources(machine.resources());
        options = format == null ? options : options.format(format);
        options = directed || undirected ? options.directed(directed) : options;
        options = sourceColumn == null ? options : options.sourceColumn(sourceColumn);
        options = targetColumn == null ? options : options.targetColumn(targetColumn);
        options = weightColumn == null ? options : options.weightColumn(weightColumn);
        options = header || noHeader ? options.header(header) : options;
        options = delimiter == null ? options : options.delimiter(delimiter(delimiter));
        options = encoding == null ? options : options.encoding(charset(encoding));
        options = decimal == null ? options : options.decimalComma(decimal == DecimalMark.COMMA);
        options = dates == null ? options : options.dayFirst(dates == DateOrder.DMY);
        options = ids == null ? options : options.textIds(ids == IdKind.TEXT);
        options = reciprocal == null ? options : options.reciprocal(reciprocal);
        options = vertices == null ? options : options.vertices(vertices);
        options = edgeColumns == null
                ? options
                : options.edgeColumns(edgeColumns.stream().map(String::strip).toArray(String[]::new));
        options = vertexColumns == null
                ? options
                : options.vertexColumns(
                        vertexColumns.stream().map(String::strip).toArray(String[]::new));
        options = entry == null ? options : options.entry(entry);
        return merge == null ? options : options.mergeParallel(merge);
    }

    private static char delimiter(String text) {
        return switch (text.toLowerCase(Locale.ROOT)) {
            case "tab", "\\t" -> '\t';
            case "space" -> ' ';
            case "comma" -> ',';
            case "semicolon" -> ';';
            case String one when one.length() == 1 -> one.charAt(0);
            default ->
                throw new IllegalArgumentException("--delimiter takes one character, tab or space, not '" + text + "'");
        };
    }

    private static Charset charset(String name) {
        try {
            return Charset.forName(name.equalsIgnoreCase("latin-1") ? "latin1" : name);
        } catch (IllegalArgumentException e) {
            throw new IllegalArgumentException(
                    "there is no encoding '" + name + "'; try utf-8, utf-16 or windows-1252", e);
        }
    }
}
