package dev.quoin.core;

import dev.quoin.core.result.TableFiles;
import dev.quoin.core.result.WriteSettings;
import dev.quoin.core.table.GroupTable;
import dev.quoin.core.table.QueryTable;
import dev.quoin.core.table.RowCollector;
import dev.quoin.core.table.TableSource;
import dev.quoin.formats.writers.TableWriter;
import java.io.IOException;
import java.io.OutputStream;
import java.nio.file.Path;
import java.util.List;
import java.util.Objects;
import java.util.OptionalInt;
import java.util.function.Consumer;
import java.util.function.Function;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/**
 * A table whose rows are computed on all of a graph's threads while it is read, so it may be far larger than memory. It
 * holds nothing, needs no closing, and computes its rows again for each reader. Immutable.
 *
 * <p>A table that takes a {@link Query} follows the settings that the query has then. The timeout covers the whole
 * reading, and a live graph is read at one position. Its rows are {@code source}, {@code target} and a value, in the
 * order of the lists. A pair that is listed twice gets two rows, and in the other lists a vertex counts once.
 *
 * <pre>{@code
 * ResultTable.distances(query, IdList.in(Path.of("pairs.csv")))
 *         .write(Path.of("distances.csv"), WriteOptions.defaults());
 * }</pre>
 *
 * @param <R> the type of a row in {@link #forEach}
 */
public final class ResultTable<R> {
    /**
     * A group of vertices.
     *
     * @param name its label or its value, which is empty for the vertices that have none
     * @param innerWeight the weight of the edges within it
     * @param outerWeight the weight of the edges that have one end in it, whatever their direction
     * @param topVertex its vertex whose edges weigh most, and of equals the one with the smallest id
     */
    public record Group(String name, int size, double innerWeight, double outerWeight, String topVertex) {}

    private final TableSource source;
    private final Function<List<@Nullable Object>, R> rows;
    private final List<String> columns;

    private ResultTable(TableSource source, Function<List<@Nullable Object>, R> rows, List<String> columns) {
        this.source = source;
        this.rows = rows;
        this.columns = columns;
    }

    /**
     * Returns the length of a {@linkplain Query#shortestPath shortest path} for each pair, which is infinite if there
     * is none.
     */
    public static ResultTable<EdgeResult.Entry> distances(Query query, IdList pairs) {
        return ofPairs(QueryTable.distances(query, pairs.origin));
    }

    /**
     * As {@link #distances(Query, IdList)}, for each source with each target. The searches are shared, which is much
     * faster than asking for the pairs.
     */
    public static ResultTable<EdgeResult.Entry> distances(Query query, IdList sources, IdList targets) {
        return ofPairs(QueryTable.distances(query, sources.origin, targets.origin));
    }

    /** Returns the similarity of each pair, which is 0 if it shares no neighbour. */
    public static ResultTable<EdgeResult.Entry> similarities(Query query, IdList pairs, Similarity measure) {
        return ofPairs(QueryTable.similarities(query, pairs.origin, measure));
    }

    /** Returns the rows of {@link Query#similar} for each source. */
    public static ResultTable<EdgeResult.Entry> similar(Query query, IdList sources, Similarity measure, int count) {
        return ofPairs(QueryTable.similar(query, sources.origin, measure, count));
    }

    /** Returns the rows of {@link Query#personalRanks} for each source as the only seed. */
    public static ResultTable<EdgeResult.Entry> personalRanks(
            Query query, IdList sources, int count, double damping, double tolerance) {
        return ofPairs(QueryTable.personalRanks(query, sources.origin, count, damping, tolerance));
    }

    /**
     * Returns a row for each group of a {@link LabelResult}, or for each value of an {@link IntResult}, the largest
     * group first. The columns are {@code group}, {@code size}, {@code inner_weight}, {@code outer_weight} and
     * {@code top_vertex}. The result must be open while the table is read.
     */
    public static ResultTable<Group> groups(Graph graph, Result labels) {
        return ofGroups(GroupTable.of(graph, labels, false));
    }

    /**
     * As {@link #groups(Graph, Result)}, for each value in a column of the vertices. Those without a value are one
     * group.
     */
    public static ResultTable<Group> groups(Graph graph, String column) {
        return ofGroups(GroupTable.of(graph, column, false));
    }

    /**
     * Returns the graph between those {@linkplain #groups(Graph, Result) groups}, in their order: {@code source},
     * {@code target} and the total {@code weight} of the edges from one to the other. In an undirected graph two groups
     * have one row. No weight may be negative.
     */
    public static ResultTable<EdgeResult.Entry> groupEdges(Graph graph, Result labels) {
        return ofPairs(GroupTable.of(graph, labels, true));
    }

    /** As {@link #groupEdges(Graph, Result)}, for a column of the vertices. */
    public static ResultTable<EdgeResult.Entry> groupEdges(Graph graph, String column) {
        return ofPairs(GroupTable.of(graph, column, true));
    }

    /**
     * Makes {@link #write} add a {@linkplain Graph#vertexColumns() column} of each row's target, or of each group's top
     * vertex.
     */
    public ResultTable<R> with(String column) {
        return new ResultTable<>(
                source, rows, Stream.concat(columns.stream(), Stream.of(column)).toList());
    }

    /** Passes each row to {@code action}, in order and on the calling thread. */
    public Statistics forEach(Consumer<? super R> action) throws IOException {
        return source.read(
                List.of(),
                OptionalInt.empty(),
                (fields, _) -> new RowCollector(fields, cells -> action.accept(rows.apply(cells))));
    }

    /**
     * Writes the rows, and replaces the file atomically. Its name chooses the format, as for a {@link Result}.
     * {@link WriteOptions#top} keeps the largest groups. The figure {@code escaped_ids} counts the texts that the
     * formula guard changed.
     */
    public Statistics write(Path file, WriteOptions options) throws IOException {
        try {
            return TableFiles.write(file, options, this::write);
        } catch (IOException e) {
            // A fault of a list is no fault of this file.
            throw e.getCause() instanceof InputException ofList ? ofList : e;
        }
    }

    /** As {@link #write(Path, WriteOptions)}, but to a stream, as CSV by default. The stream stays open. */
    public Statistics write(OutputStream out, WriteOptions options) throws IOException {
        return source.read(
                columns,
                options.top(),
                (fields, workers) -> new TableWriter(fields, WriteSettings.of(options), workers, out));
    }

    private static ResultTable<EdgeResult.Entry> ofPairs(TableSource source) {
        return new ResultTable<>(
                source, cells -> new EdgeResult.Entry(text(cells, 0), text(cells, 1), number(cells, 2)), List.of());
    }

    private static ResultTable<Group> ofGroups(TableSource source) {
        return new ResultTable<>(
                source,
                cells -> new Group(
                        text(cells, 0), (int) number(cells, 1), number(cells, 2), number(cells, 3), text(cells, 4)),
                List.of());
    }

    private static String text(List<@Nullable Object> cells, int column) {
        return Objects.toString(cells.get(column), "");
    }

    private static double number(List<@Nullable Object> cells, int column) {
        return ((Number) Objects.requireNonNull(cells.get(column))).doubleValue();
    }
}
