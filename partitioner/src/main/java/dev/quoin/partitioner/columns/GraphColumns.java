package dev.quoin.partitioner.columns;

import dev.quoin.memory.files.Section;
import java.util.List;
import java.util.stream.Stream;

/**
 * The columns of a graph. A vertex column has a row for each index. An edge column has a row for each arc of the
 * graph's CSR rows, and exists once for each direction, as the weights do. So a search reads the values of a vertex's
 * edges in sequence.
 *
 * @param in the same list as {@code out} if the graph is undirected
 */
public record GraphColumns(List<Column> vertices, List<Column> out, List<Column> in) {
    public static final GraphColumns NONE = new GraphColumns(List.of(), List.of(), List.of());

    public boolean hasEdgeColumns() {
        return !out.isEmpty();
    }

    public List<Column> side(boolean incoming) {
        return incoming ? in : out;
    }

    /**
     * Returns the columns with only the named ones of the edges, or throws {@link IllegalArgumentException} for an
     * unknown name.
     */
    public GraphColumns withEdgeColumns(List<String> names) {
        return new GraphColumns(vertices, select(out, names, "edges"), select(in, names, "edges"));
    }

    /** Returns the columns with others for the vertices. */
    public GraphColumns withVertices(List<Column> others) {
        return new GraphColumns(List.copyOf(others), out, in);
    }

    /** As {@link #withEdgeColumns}, for the vertices. */
    public GraphColumns withVertexColumns(List<String> names) {
        return new GraphColumns(select(vertices, names, "vertices"), out, in);
    }

    public static List<Column> select(List<Column> columns, List<String> names, String owners) {
        return names.stream()
                .map(name -> columns.get(Column.require(Column.names(columns), name, owners)))
                .toList();
    }

    /** Returns the bytes of all codes and dictionaries. */
    public long bytes() {
        return Stream.of(vertices, out, in)
                .distinct()
                .flatMap(List::stream)
                .flatMap(column -> column.dictionary() == null
                        ? Stream.of(column.codes())
                        : Stream.of(
                                column.codes(),
                                column.dictionary().numbers(),
                                column.dictionary().utf8()))
                .distinct()
                .mapToLong(Section::size)
                .sum();
    }
}
