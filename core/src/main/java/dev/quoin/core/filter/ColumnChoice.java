package dev.quoin.core.filter;

import dev.quoin.memory.spill.PagePool;
import dev.quoin.partitioner.columns.Column;
import dev.quoin.partitioner.columns.ColumnCollector;
import dev.quoin.partitioner.columns.ColumnInput;
import dev.quoin.partitioner.conditions.Condition;
import java.util.ArrayList;
import java.util.Collection;
import java.util.List;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/**
 * What a user wants of an input's columns and rows.
 *
 * @param edgeColumns those to keep, or null for the default; likewise {@code vertexColumns}
 * @param keepsWeights false if the weights may serve the filter only
 */
public record ColumnChoice(
        @Nullable List<String> edgeColumns,
        @Nullable List<String> vertexColumns,
        FilterParts filter,
        boolean keepsWeights) {
    /**
     * The column that says to which side of a bipartite graph a vertex belongs. It is made from the ids, unless the
     * input has one.
     */
    public static final String SIDE = "side";

    /** Returns the edge columns to keep, without repeats and without the weight. */
    public List<String> keptOfEdges() {
        return distinct(edgeColumns, List.of(), true);
    }

    public List<String> keptOfVertices() {
        return distinct(vertexColumns, List.of(), false);
    }

    /** Returns the names of all columns that must be read. */
    public List<String> read() {
        return Stream.concat(readOfEdges().stream(), readOfVertices().stream()).toList();
    }

    public boolean comparesWeight() {
        return Column.find(filter.edgeCondition().columns(), Column.WEIGHT) != Column.NONE;
    }

    /** Returns the collector for a table of vertices that is read alone. It may lack columns that the graph has. */
    public ColumnInput ofVertexTable(PagePool pages) {
        return new ColumnInput(
                null, vertexCollector(true, pages).optional(_ -> true), true, vertexColumns == null, false);
    }

    /** Returns the message for a wanted column that the vertices lack. */
    public String unknownVertexColumn(String name, Collection<String> existing, boolean hasVertexTable) {
        return filter.vertexCondition().unknownColumn(name, "vertices", existing)
                + (hasVertexTable ? "" : "; --vertices FILE gives them columns");
    }

    /**
     * Returns the collectors for a read.
     *
     * @param hasVertexTable whether the user's table of vertices is read with the edges
     * @param joinsLater whether that table is joined afterwards, and may bring any column
     */
    public ColumnInput input(boolean hasVertexTable, boolean joinsLater, PagePool pages) {
        boolean wholeTable = hasVertexTable && vertexColumns == null;
        boolean collectsEdges = !readOfEdges().isEmpty() || testsWeight(Condition.Relation.PRESENT);
        return new ColumnInput(
                !collectsEdges
                        ? null
                        : new ColumnCollector(
                                readOfEdges(),
                                (name, existing) -> filter.edgeCondition()
                                        .unknownColumn(
                                                name,
                                                "edges",
                                                Stream.concat(existing.stream(), Stream.of(Column.WEIGHT))
                                                        .distinct()
                                                        .toList()),
                                pages),
                readOfVertices().isEmpty() && !wholeTable
                        ? null
                        : vertexCollector(hasVertexTable, pages)
                                .optional(name -> joinsLater || name.equalsIgnoreCase(SIDE)),
                hasVertexTable,
                wholeTable,
                collectsEdges && !filter.edgeCondition().isTrue() && !testsWeight(Condition.Relation.MISSING));
    }

    private boolean testsWeight(Condition.Relation relation) {
        return filter.edgeCondition()
                .comparisons()
                .anyMatch(comparison ->
                        comparison.relation() == relation && comparison.column().equalsIgnoreCase(Column.WEIGHT));
    }

    private List<String> readOfEdges() {
        return distinct(edgeColumns, filter.edgeCondition().columns(), true);
    }

    private ColumnCollector vertexCollector(boolean hasVertexTable, PagePool pages) {
        return new ColumnCollector(
                readOfVertices(), (name, existing) -> unknownVertexColumn(name, existing, hasVertexTable), pages);
    }

    /** Returns the names of the vertex columns that are kept or compared. */
    public List<String> readOfVertices() {
        return distinct(vertexColumns, filter.vertexCondition().columns(), false);
    }

    private static List<String> distinct(@Nullable List<String> asked, List<String> compared, boolean withoutWeight) {
        List<String> names = new ArrayList<>();
        List<String> kept = asked == null ? List.of() : asked;
        for (List<String> some : List.of(kept, compared)) {
            for (String name : some) {
                if (Column.find(names, name) == Column.NONE
                        && !(withoutWeight && name.equalsIgnoreCase(Column.WEIGHT))) {
                    names.add(name);
                }
            }
        }
        return names;
    }
}
