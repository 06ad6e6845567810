package dev.quoin.formats.readers;

import dev.quoin.formats.input.DecodedText;
import dev.quoin.formats.input.ExportMarks;
import dev.quoin.formats.read.ReadState;
import dev.quoin.formats.table.Attribute;
import dev.quoin.formats.table.NodeLinkBuffer;
import dev.quoin.partitioner.columns.Column;
import dev.quoin.partitioner.columns.ColumnCollector;
import dev.quoin.partitioner.columns.DeclaredType;
import dev.quoin.partitioner.columns.ValueType;
import dev.quoin.partitioner.text.BadInputException;
import dev.quoin.partitioner.text.BadRowException;
import java.io.IOException;
import java.util.Map;
import javax.xml.stream.XMLStreamException;
import org.jspecify.annotations.Nullable;

/**
 * Reads GraphML. Nested graphs are flattened into the outer one, and ports are ignored. The labels that yEd draws
 * become the attribute {@code label}.
 */
final class GraphMl {
    private final XmlAttributes attributes = new XmlAttributes();
    private final XmlAttributes nodeAttributes = new XmlAttributes();
    private final NodeLinkBuffer graph;
    private final ReadState state;
    private @Nullable Boolean directed;

    /** Whether Quoin wrote the file. */
    private boolean exact;

    private GraphMl(NodeLinkBuffer graph, ReadState state) {
        this.graph = graph;
        this.state = state;
    }

    static void read(DecodedText text, NodeLinkBuffer graph, ReadState state) throws IOException {
        GraphMl file = new GraphMl(graph, state);
        graph.declareStringIds();
        XmlCursor.read(text, "graphml", file::readDocument);
        graph.finish(Boolean.TRUE.equals(file.directed), NodeLinkBuffer.Naming.KEYS);
    }

    private void readDocument(XmlCursor xml) throws XMLStreamException {
        while (xml.nextChild()) {
            if (xml.name().equals("key") && xml.attribute("for", "all").matches("edge|node|all")) {
                readKey(xml);
            } else if (xml.name().equals("desc")) {
                exact = xml.finishElement().equals(ExportMarks.EXACT);
            } else if (!xml.name().equals("graph")) {
                xml.skipElement();
            } else if (directed != null) {
                throw new BadRowException("it holds several graphs; save the one that you want alone");
            } else {
                if (xml.attribute("edgedefault", "").isEmpty() && state.request.directed() == null) {
                    state.note("the graph has no edgedefault, and was read as undirected; --directed overrules that");
                }
                directed = edgeDefault(xml, false);
                readGraph(xml, directed);
            }
        }
        if (directed == null) {
            throw new BadRowException("it has no <graph>");
        }
    }

    private void readKey(XmlCursor xml) throws XMLStreamException {
        String id = xml.requiredAttribute("id");
        String owners = xml.attribute("for", "all");
        String type = xml.attribute("attr.type", "");
        XmlAttributes.Key key = XmlAttributes.readKey(xml, xml.attribute("attr.name", id), type, exact);
        if (!owners.equals("edge")) {
            nodeAttributes.declare(id, key);
        }
        if (!owners.equals("node")) {
            attributes.declare(id, key);
        }
        ColumnCollector columns = owners.equals("node") ? state.columns.vertices() : state.columns.edges();
        if (exact && columns != null) {
            columns.expect(
                    key.name(),
                    switch (key.type()) {
                        case NONE -> ValueType.INTEGER;
                        case REAL -> ValueType.REAL;
                        case TIME -> ValueType.TIME;
                        case STRING, TEXT -> ValueType.TEXT;
                    });
        }
    }

    private void readGraph(XmlCursor xml, boolean directedByDefault) throws XMLStreamException {
        while (xml.nextChild()) {
            switch (xml.name()) {
                case "node" -> {
                    String id = xml.requiredAttribute("id");
                    readChildren(xml, nodeAttributes, directedByDefault).forEach(graph::offerVertexAttribute);
                    graph.addVertex(id, null);
                }
                case "edge" -> readEdge(xml, directedByDefault);
                case "desc" -> {
                    if (xml.finishElement().equals(ExportMarks.TEXT_IDS)) {
                        state.declareTextIds();
                    }
                }
                case "hyperedge" -> throw new BadRowException("it has hyperedges, and an edge here has two ends");
                case "locator" -> throw new BadRowException("its graph lies in another file, which is not fetched");
                default -> xml.skipElement();
            }
        }
    }

    private void readEdge(XmlCursor xml, boolean directedByDefault) throws XMLStreamException {
        String source = xml.requiredAttribute("source");
        String target = xml.requiredAttribute("target");
        boolean isDirected =
                xml.attribute("directed", Boolean.toString(directedByDefault)).matches("(?i)true|1");
        readChildren(xml, attributes, directedByDefault).forEach((name, value) -> {
            if (exact && !name.equals(Column.WEIGHT) && state.request.weightColumn() == null) {
                graph.offerColumn(name, value);
            } else {
                graph.offerAttribute(name, value);
            }
        });
        graph.addEdge(source, target, isDirected);
    }

    /** Returns the data of a node or an edge, and reads any graph nested in it. */
    private Map<String, Attribute> readChildren(XmlCursor xml, XmlAttributes declared, boolean directedByDefault)
            throws XMLStreamException {
        Map<String, Attribute> values = declared.newValues();
        while (xml.nextChild()) {
            switch (xml.name()) {
                case "data" ->
                    declared.set(
                            values,
                            xml.attribute("key", ""),
                            xml.finishElement("Label", label -> addLabel(label, declared, values)));
                case "graph" -> readGraph(xml, edgeDefault(xml, directedByDefault));
                default -> xml.skipElement();
            }
        }
        return values;
    }

    /**
     * Takes the text of one of yEd's elements NodeLabel and EdgeLabel. Of several the first counts, and none if the
     * file declares labels of its own.
     */
    private static void addLabel(String label, XmlAttributes declared, Map<String, Attribute> values) {
        if (!label.isBlank() && !declared.declares("label")) {
            values.putIfAbsent("label", new Attribute(label.strip(), DeclaredType.STRING));
        }
    }

    private static boolean edgeDefault(XmlCursor xml, boolean inherited) {
        String stated = xml.attribute("edgedefault", "");
        if (!stated.matches("(?i)((un)?directed)?")) {
            throw new BadRowException(
                    "the edgedefault " + BadInputException.quote(stated) + " is neither directed nor undirected");
        }
        return stated.isEmpty() ? inherited : stated.equalsIgnoreCase("directed");
    }
}
