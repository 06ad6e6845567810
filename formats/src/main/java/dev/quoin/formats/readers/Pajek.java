package dev.quoin.formats.readers;

import dev.quoin.formats.input.Content;
import dev.quoin.formats.input.ParallelParser;
import dev.quoin.formats.input.RowSplitter;
import dev.quoin.formats.read.EdgeSink;
import dev.quoin.formats.read.ReadState;
import dev.quoin.formats.table.Attribute;
import dev.quoin.formats.table.NodeLinkBuffer;
import dev.quoin.memory.Region;
import dev.quoin.memory.collections.Bitmask;
import dev.quoin.partitioner.ids.Ids;
import dev.quoin.partitioner.text.BadInputException;
import dev.quoin.partitioner.text.BadRowException;
import dev.quoin.partitioner.text.RealParser;
import java.io.IOException;
import java.util.Locale;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.jspecify.annotations.Nullable;

/**
 * Reads Pajek networks. After {@code *Vertices} come any sections of directed arcs and undirected edges: as pairs, as
 * lists of neighbours, or as a matrix. An edge's relation, from its section's header or its own row, is the attribute
 * {@code relation}. Text before the first section is skipped, as are a project file's partitions and vectors.
 */
final class Pajek implements ParallelParser.Parser {
    private enum Section {
        NONE,
        VERTICES,
        PAIRS,
        LISTS,
        MATRIX,
        SKIPPED
    }

    private static final Pattern RELATION = Pattern.compile("\\*\\w++\\s*+:\\s*+(\\d++)");

    private final NodeLinkBuffer graph;
    private final ReadState state;
    private final Region scratch;
    private Section section = Section.NONE;
    private boolean directed;
    private long vertices = -1;

    /** The number of vertices in the first mode of a two-mode (bipartite) network, or 0. */
    private long firstMode;

    private long cells;

    /** The relation of the section, and of the current row. Each is a number, or empty. */
    private String sectionRelation = "";

    private String relation = "";
    private @Nullable Bitmask listed;

    private Pajek(NodeLinkBuffer graph, ReadState state, Region scratch) {
        this.graph = graph;
        this.state = state;
        this.scratch = scratch;
    }

    static void read(Content content, NodeLinkBuffer graph, ReadState state) throws IOException {
        try (Region scratch = state.region.child()) {
            Pajek pajek = new Pajek(graph, state, scratch);
            graph.declareStringIds();
            ParallelParser.parseInOrder(content, RowSplitter.BLANKS, 0, pajek);
            if (pajek.vertices < 0) {
                throw new BadInputException(content.name(), "it has no line '*Vertices', so it is not a Pajek network");
            }
            if (pajek.isWithinMatrix()) {
                throw new BadInputException(content.name(), "its matrix has too few cells; the file is cut off");
            }
            pajek.addUnlistedVertices();
        }
        graph.finish(false, NodeLinkBuffer.Naming.LABELS);
    }

    @Override
    public void parse(RowSplitter row) {
        while (row.hasNext()) {
            int first = row.peek();
            row.nextLine();
            if (first == '*') {
                startSection(row);
            } else if (row.count() > 0 && first != '%') {
                int start = (section == Section.PAIRS || section == Section.LISTS)
                                && row.field(0).matches("\\d+:")
                        ? 1
                        : 0;
                relation = start == 0 ? sectionRelation : row.field(0).replace(":", "");
                switch (section) {
                    case VERTICES -> addVertex(row);
                    case PAIRS -> addPair(row, start);
                    case LISTS -> addList(row, start);
                    case MATRIX -> addCells(row);
                    case NONE, SKIPPED -> {}
                }
            }
        }
    }

    private void startSection(RowSplitter row) {
        if (isWithinMatrix()) {
            throw new BadRowException("the matrix above has too few cells");
        }
        String keyword = row.field(0).toLowerCase(Locale.ROOT).replaceFirst(":\\d*$", "");
        Matcher numbered = RELATION.matcher(row.rawText());
        sectionRelation = numbered.lookingAt() ? numbered.group(1) : "";
        directed = !keyword.startsWith("*edges");
        cells = 0;
        section = switch (keyword) {
            case "*network" -> Section.NONE;
            case "*vertices" -> section == Section.SKIPPED ? section : countVertices(row);
            case "*arcs", "*edges" -> Section.PAIRS;
            case "*arcslist", "*edgeslist" -> Section.LISTS;
            case "*matrix" -> Section.MATRIX;
            case "*partition", "*vector", "*permutation", "*cluster", "*hierarchy", "*description" -> Section.SKIPPED;
            default ->
                throw new BadRowException("the section " + BadInputException.quote(row.field(0)) + " is not read");
        };
    }

    private Section countVertices(RowSplitter row) {
        if (vertices >= 0) {
            throw new BadRowException("it holds several networks; save the one that you want alone");
        }
        vertices = row.count() > 1 ? integer(row, 1) : -1;
        firstMode = row.count() > 2 && !row.field(2).startsWith("%") ? integer(row, 2) : 0;
        if (vertices < 0 || firstMode < 0 || firstMode > vertices) {
            throw new BadRowException("'*Vertices' should be followed by their number");
        }
        Ids.checkCount(vertices);
        return Section.VERTICES;
    }

    private void addVertex(RowSplitter row) {
        int number = vertex(row, 0);
        if (listed == null) {
            listed = new Bitmask(vertices + 1, scratch);
        }
        listed.set(number);
        String label = row.count() > 1 ? row.field(1) : null;
        if (label != null && label.startsWith("\"")) {
            String line = row.rawText();
            int opening = line.indexOf('"');
            int closing = line.indexOf('"', opening + 1);
            if (closing < 0) {
                throw new BadRowException("a label is not closed");
            }
            label = line.substring(opening + 1, closing);
        }
        graph.addVertex(Integer.toString(number), label);
    }

    private void addUnlistedVertices() {
        state.checkDeclared(vertices, graph.edgeCount());
        for (long number = 1; number <= vertices; number++) {
            if (listed == null || !listed.get(number)) {
                graph.addVertex(Long.toString(number), null);
            }
        }
    }

    /**
     * Adds the edge on this row. Drawing attributes, such as {@code c Blue}, may follow the endpoints in place of a
     * weight.
     */
    private void addPair(RowSplitter row, int start) {
        if (row.count() < start + 2) {
            throw new BadRowException(
                    BadInputException.quote(row.rawText()) + " is not an edge: it needs two vertices");
        }
        if (row.count() > start + 2 && row.field(start + 2).matches("(?i)[-+.\\d].*|nan|inf.*")) {
            graph.setWeight(weight(row, start + 2));
        }
        addEdge(vertex(row, start), vertex(row, start + 1));
    }

    private void addList(RowSplitter row, int start) {
        if (row.count() == start) {
            throw new BadRowException(BadInputException.quote(row.rawText()) + " names no vertex");
        }
        int source = vertex(row, start);
        for (int field = start + 1; field < row.count(); field++) {
            addEdge(source, vertex(row, field));
        }
    }

    /**
     * Adds an edge for each nonzero cell. In a two-mode network the rows are the first mode and the columns the second.
     */
    private void addCells(RowSplitter row) {
        for (int field = 0; field < row.count(); field++, cells++) {
            if (!isWithinMatrix()) {
                throw new BadRowException("the matrix has too many cells");
            }
            double weight = weight(row, field);
            if (weight != 0) {
                if (weight != 1) {
                    graph.setWeight(weight);
                }
                addEdge(1 + cells / (vertices - firstMode), 1 + firstMode + cells % (vertices - firstMode));
            }
        }
    }

    private boolean isWithinMatrix() {
        return section == Section.MATRIX
                && vertices > 0
                && cells < (firstMode > 0 ? firstMode : vertices) * (vertices - firstMode);
    }

    private void addEdge(long source, long target) {
        if (!relation.isEmpty()) {
            graph.offerRelation("relation", Attribute.untyped(relation));
        }
        graph.addEdge(Long.toString(source), Long.toString(target), directed);
    }

    private int vertex(RowSplitter row, int field) {
        if (vertices < 0) {
            throw new BadRowException("'*Vertices' should come before the edges");
        }
        // Pajek ignores the sign of a vertex in a list.
        int from = row.from(field) + (section == Section.LISTS && row.text()[row.from(field)] == '-' ? 1 : 0);
        return EdgeSink.parseNumberedId(row.text(), from, row.to(field), vertices);
    }

    private double weight(RowSplitter row, int field) {
        double weight = RealParser.parse(row.field(field));
        if (!Double.isFinite(weight) && (state.request.weights() || section == Section.MATRIX)) {
            throw new BadRowException("the weight " + BadInputException.quote(row.field(field))
                    + " is not a finite number; mend it, or use --no-weights");
        }
        return weight;
    }

    private static long integer(RowSplitter row, int field) {
        return EdgeSink.parseInteger(row.text(), row.from(field), row.to(field));
    }
}
