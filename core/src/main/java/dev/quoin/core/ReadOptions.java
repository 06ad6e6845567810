package dev.quoin.core;

import dev.quoin.core.filter.ColumnChoice;
import dev.quoin.core.filter.FilterParts;
import dev.quoin.core.load.LoadSettings;
import dev.quoin.formats.input.DecimalMark;
import dev.quoin.formats.read.FileFormat;
import dev.quoin.formats.read.ReadRequest;
import dev.quoin.partitioner.conditions.Notation;
import dev.quoin.partitioner.edges.MergeRule;
import dev.quoin.partitioner.edges.ReciprocalRule;
import java.nio.charset.Charset;
import java.nio.file.Path;
import java.util.List;
import java.util.Objects;
import java.util.function.Consumer;
import org.jspecify.annotations.Nullable;

/**
 * Options for reading a graph, which override what would be detected. Immutable: each setter returns a changed copy.
 * Error messages name the command line's flags; each flag has a matching method here.
 */
public final class ReadOptions {
    private static final ReadOptions DEFAULTS = new ReadOptions(new Settings());

    private final Settings settings;

    /** A listener for the progress of reading. */
    public interface Progress {
        /** Called from any thread, one call at a time. {@code total} is -1 if the size of the input is not known. */
        void bytesRead(long done, long total);

        /** Called in the same way after reading, while the arcs are sorted. */
        default void arcsSorted(long done, long total) {}
    }

    private ReadOptions(Settings settings) {
        this.settings = settings;
    }

    /** Returns the options that leave everything to detection. */
    public static ReadOptions defaults() {
        return DEFAULTS;
    }

    /** Sets the format, instead of detecting it from the content and the name. */
    public ReadOptions format(Format format) {
        return with(copy -> copy.format = FileFormat.valueOf(format.name()));
    }

    /**
     * Sets whether the graph is directed, whatever the file says. If it is not, each edge gains its reverse unless the
     * input has that already.
     */
    public ReadOptions directed(boolean directed) {
        return with(copy -> copy.directed = directed);
    }

    /** Chooses the column of sources, by header name or by position from 1. */
    public ReadOptions sourceColumn(String column) {
        return with(copy -> copy.sourceColumn = Objects.requireNonNull(column));
    }

    /** Chooses the column of targets, by header name or by position from 1. */
    public ReadOptions targetColumn(String column) {
        return with(copy -> copy.targetColumn = Objects.requireNonNull(column));
    }

    /** Chooses the column of weights, by header name or by position from 1. */
    public ReadOptions weightColumn(String column) {
        return with(copy -> copy.weightColumn = Objects.requireNonNull(column));
    }

    /** Sets whether weights are read. With false, every edge weighs 1. */
    public ReadOptions weights(boolean read) {
        return with(copy -> copy.weights = read);
    }

    /** Sets whether a table's first row names its columns. */
    public ReadOptions header(boolean present) {
        return with(copy -> copy.header = present);
    }

    /** Sets the delimiter between fields. A space stands for any run of spaces and tabs. */
    public ReadOptions delimiter(char delimiter) {
        boolean punctuation = delimiter < 0x7F && !Character.isLetterOrDigit(delimiter);
        if (!punctuation || "\"\r\n\0.-+".indexOf(delimiter) >= 0) {
            throw new IllegalArgumentException("'" + delimiter + "' cannot be a delimiter");
        }
        return with(copy -> copy.delimiter = delimiter);
    }

    /** Sets the text encoding. A byte-order mark in the input overrides it. */
    public ReadOptions encoding(Charset encoding) {
        return with(copy -> copy.encoding = Objects.requireNonNull(encoding));
    }

    /**
     * Sets whether weights and columns have a decimal comma rather than a point. The other mark may then group
     * thousands.
     */
    public ReadOptions decimalComma(boolean comma) {
        return with(copy -> copy.decimalMark = comma ? DecimalMark.COMMA : DecimalMark.POINT);
    }

    /** Sets {@link Filter#dayFirst} for the {@linkplain #filter filter}, unless that has its own setting. */
    public ReadOptions dayFirst(boolean first) {
        return with(copy -> copy.dayFirst = first);
    }

    /**
     * With true, an apostrophe before a text that a spreadsheet would run as a formula is part of that text. By default
     * it is removed from tables that have the header of one that Quoin {@linkplain WriteOptions#exactIds writes}.
     */
    public ReadOptions keepApostrophes(boolean keep) {
        return with(copy -> copy.keepsApostrophes = keep);
    }

    /** With true, ids are text even if all are numbers. With false, they must be integers, and {@code 007} is 7. */
    public ReadOptions textIds(boolean text) {
        return with(copy -> copy.textIds = text);
    }

    /** Merges parallel edges by the given rule. By default they are kept. */
    public ReadOptions mergeParallel(Merge merge) {
        return with(copy -> copy.merge = MergeRule.valueOf(merge.name()));
    }

    /**
     * Sets how an undirected graph treats reciprocal rows (a to b, and b to a). They are merged by default, except in
     * formats that declare parallel edges. {@link Merge#SUM} merges them only if every row has a reciprocal, and
     * otherwise adds up all rows.
     */
    public ReadOptions reciprocal(Reciprocal rule) {
        return with(copy -> copy.reciprocal = ReciprocalRule.valueOf(rule.name()));
    }

    /** With true, sources and targets are two id spaces, and their ids start with {@code left:} and {@code right:}. */
    public ReadOptions bipartite(boolean twoSpaces) {
        return with(copy -> copy.bipartite = twoSpaces);
    }

    /**
     * Sets a table that declares vertices, which may have no edge, and gives their columns. Ids come from its column
     * {@code id}, or else its first.
     */
    public ReadOptions vertices(Path table) {
        return with(copy -> copy.vertices = Objects.requireNonNull(table));
    }

    /**
     * Keeps these columns with the edges. By default a file's edges keep none, and a store's all. Types are inferred
     * from the values.
     */
    public ReadOptions edgeColumns(String... names) {
        List<String> kept = List.of(names);
        return with(copy -> copy.edgeColumns = kept);
    }

    /**
     * Keeps these columns with the vertices. The default is all columns of the {@linkplain #vertices table of
     * vertices}, or of a store.
     */
    public ReadOptions vertexColumns(String... names) {
        List<String> kept = List.of(names);
        return with(copy -> copy.vertexColumns = kept);
    }

    /**
     * Reads only a part of the graph. The columns that its conditions name are read without being asked for. A
     * condition on the edges applies to the rows of the input, before any are merged, and sees their weights even if
     * those are then ignored.
     */
    public ReadOptions filter(Filter filter) {
        FilterParts parts = FilterParts.of(filter);
        if (parts.hasPredicates()) {
            throw new IllegalArgumentException(
                    "a predicate needs a graph; read the graph, and pass the filter to Graph.subgraph");
        }
        return with(copy -> copy.filter = parts);
    }

    /** Reads only the file of this name in an archive, or the sheet of this name in a workbook. */
    public ReadOptions entry(String name) {
        return with(copy -> copy.entry = Objects.requireNonNull(name));
    }

    /** Sets the threads and memory that reading, and then the graph, may use. */
    public ReadOptions resources(Resources resources) {
        return with(copy -> copy.resources = Objects.requireNonNull(resources));
    }

    /** Sets a listener for progress. By default there is none. */
    public ReadOptions progress(Progress progress) {
        return with(copy -> copy.progress = Objects.requireNonNull(progress));
    }

    LoadSettings forLoader() {
        return new LoadSettings(
                request(), columns(), resources().chunks(), resources()::open, progress(), StoreException::factory);
    }

    ReadRequest request() {
        return new ReadRequest(
                settings.format,
                settings.directed,
                settings.sourceColumn,
                settings.targetColumn,
                settings.weightColumn,
                settings.weights || columns().comparesWeight(),
                settings.header,
                settings.delimiter,
                settings.encoding,
                settings.decimalMark,
                settings.textIds,
                settings.reciprocal,
                settings.merge,
                settings.bipartite,
                settings.vertices,
                settings.entry,
                settings.keepsApostrophes,
                columns().read());
    }

    ColumnChoice columns() {
        Notation notation = new Notation(
                settings.decimalMark == DecimalMark.UNKNOWN ? null : settings.decimalMark == DecimalMark.COMMA,
                settings.dayFirst);
        return new ColumnChoice(
                settings.edgeColumns,
                settings.vertexColumns,
                settings.filter.withNotation(settings.filter.notation().orElse(notation)),
                settings.weights);
    }

    Resources resources() {
        return settings.resources;
    }

    Progress progress() {
        return settings.progress;
    }

    private ReadOptions with(Consumer<Settings> change) {
        return new ReadOptions(settings.changed(Settings.class, change));
    }

    private static final class Settings extends Copyable {
        @Nullable
        FileFormat format;

        @Nullable
        Boolean directed;

        @Nullable
        String sourceColumn;

        @Nullable
        String targetColumn;

        @Nullable
        String weightColumn;

        boolean weights = true;

        @Nullable
        Boolean header;

        @Nullable
        Character delimiter;

        @Nullable
        Charset encoding;

        DecimalMark decimalMark = DecimalMark.UNKNOWN;

        @Nullable
        Boolean textIds;

        @Nullable
        ReciprocalRule reciprocal;

        @Nullable
        Path vertices;

        @Nullable
        String entry;

        @Nullable
        List<String> edgeColumns;

        @Nullable
        List<String> vertexColumns;

        FilterParts filter = FilterParts.ALL;

        boolean bipartite;
        boolean keepsApostrophes;

        @Nullable
        Boolean dayFirst;

        MergeRule merge = MergeRule.KEEP;
        Resources resources = Resources.defaults();
        Progress progress = (_, _) -> {};
    }
}
