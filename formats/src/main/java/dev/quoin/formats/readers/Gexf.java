package dev.quoin.formats.readers;

import dev.quoin.formats.input.DecodedText;
import dev.quoin.formats.read.ReadState;
import dev.quoin.formats.table.Attribute;
import dev.quoin.formats.table.NodeLinkBuffer;
import dev.quoin.partitioner.columns.DeclaredType;
import dev.quoin.partitioner.text.BadInputException;
import dev.quoin.partitioner.text.BadRowException;
import java.io.IOException;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import javax.xml.stream.XMLStreamException;
import org.jspecify.annotations.Nullable;

/**
 * Reads Gephi's GEXF. Edges are undirected by default. Nested nodes are flattened. Times and kinds are attributes like
 * any other.
 */
final class Gexf {
    /** The XML attributes of a node or an edge that can be read as columns. */
    private static final List<String> BUILT_IN = List.of("label", "kind", "start", "end", "timestamp");

    private final XmlAttributes attributes = new XmlAttributes();
    private final XmlAttributes nodeAttributes = new XmlAttributes();
    private final NodeLinkBuffer graph;
    private final ReadState state;
    private @Nullable String defaultType;

    private Gexf(NodeLinkBuffer graph, ReadState state) {
        this.graph = graph;
        this.state = state;
    }

    static void read(DecodedText text, NodeLinkBuffer graph, ReadState state) throws IOException {
        Gexf file = new Gexf(graph, state);
        graph.weightsDefaultToOne();
        graph.declareStringIds();
        XmlCursor.read(text, "gexf", file::readDocument);
        graph.finish("directed".equalsIgnoreCase(file.defaultType), NodeLinkBuffer.Naming.KEYS);
    }

    private void readDocument(XmlCursor xml) throws XMLStreamException {
        while (xml.nextChild()) {
            if (!xml.name().equals("graph")) {
                xml.skipElement();
            } else if (defaultType != null) {
                throw new BadRowException("it holds several graphs; save the one that you want alone");
            } else {
                defaultType = xml.attribute("defaultedgetype", "undirected");
                if (xml.attribute("mode", "").equals("dynamic")) {
                    state.note("the graph changes over time; every node and edge that it ever has was read");
                }
                readChildren(xml, defaultType);
            }
        }
        if (defaultType == null) {
            throw new BadRowException("it has no <graph>");
        }
    }

    private void readChildren(XmlCursor xml, String type) throws XMLStreamException {
        while (xml.nextChild()) {
            switch (xml.name()) {
                case "attributes" ->
                    declare(xml, xml.attribute("class", "").equals("edge") ? attributes : nodeAttributes);
                case "nodes", "edges" -> readChildren(xml, type);
                case "node" -> {
                    String id = xml.requiredAttribute("id");
                    Map<String, Attribute> builtIn = builtIn(xml);
                    Map<String, Attribute> values = readValues(xml, nodeAttributes, builtIn.keySet(), type);
                    graph.offerVertexAttribute("label", Attribute.untyped(""));
                    builtIn.forEach(graph::offerVertexAttribute);
                    values.forEach(graph::offerVertexAttribute);
                    graph.addVertex(id, null);
                }
                case "edge" -> readEdge(xml, xml.attribute("type", type));
                default -> xml.skipElement();
            }
        }
    }

    private static void declare(XmlCursor xml, XmlAttributes into) throws XMLStreamException {
        while (xml.nextChild()) {
            if (xml.name().equals("attribute")) {
                String id = xml.requiredAttribute("id");
                into.declare(
                        id, XmlAttributes.readKey(xml, xml.attribute("title", id), xml.attribute("type", ""), false));
            } else {
                xml.skipElement();
            }
        }
    }

    private static Map<String, Attribute> builtIn(XmlCursor xml) {
        Map<String, Attribute> values = new LinkedHashMap<>();
        for (String name : BUILT_IN) {
            // GEXF 1.2 writes the bound of an open interval as startopen or endopen.
            String text = xml.attribute(name, xml.attribute(name + "open", ""));
            if (!text.isEmpty()) {
                values.put(
                        name,
                        name.equals("label") || name.equals("kind")
                                ? new Attribute(text, DeclaredType.STRING)
                                : Attribute.untyped(text));
            }
        }
        return values;
    }

    /** Returns the values of a node or an edge, and reads any nodes and edges nested in it. */
    private Map<String, Attribute> readValues(XmlCursor xml, XmlAttributes declared, Set<String> builtIn, String type)
            throws XMLStreamException {
        Map<String, Attribute> values = declared.newValues();
        // What an element says itself counts more than the default of an attribute with the same title.
        values.keySet().removeAll(builtIn);
        while (xml.nextChild()) {
            switch (xml.name()) {
                case "attvalues" -> {
                    while (xml.nextChild()) {
                        declared.set(values, xml.attribute("for", xml.attribute("id", "")), xml.attribute("value", ""));
                        xml.skipElement();
                    }
                }
                case "nodes", "edges" -> readChildren(xml, type);
                case "spells" -> {
                    state.note(
                            "some nodes or edges have spells, which give no column; only start, end and timestamp do");
                    xml.skipElement();
                }
                default -> xml.skipElement();
            }
        }
        return values;
    }

    /** Reads one edge. A mutual edge goes both ways, as an undirected one does. */
    private void readEdge(XmlCursor xml, String type) throws XMLStreamException {
        if (!type.matches("(?i)(un)?directed|mutual|double")) {
            throw new BadRowException(
                    "the edge type " + BadInputException.quote(type) + " is neither directed, undirected nor mutual");
        }
        String source = xml.requiredAttribute("source");
        String target = xml.requiredAttribute("target");
        String weight = xml.attribute("weight", "");
        Map<String, Attribute> builtIn = builtIn(xml);
        Map<String, Attribute> values = readValues(xml, attributes, builtIn.keySet(), type);
        builtIn.forEach((name, value) -> {
            if (name.equals("label") || name.equalsIgnoreCase(state.request.weightColumn())) {
                graph.offerAttribute(name, value);
            } else if (name.equals("kind")) {
                graph.offerRelation(name, value);
            } else {
                graph.offerColumn(name, value);
            }
        });
        values.forEach(graph::offerAttribute);
        graph.offerAttribute("weight", Attribute.untyped(weight));
        graph.addEdge(source, target, type.equalsIgnoreCase("directed"));
    }
}
