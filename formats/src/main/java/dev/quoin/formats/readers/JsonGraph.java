package dev.quoin.formats.readers;

import com.fasterxml.jackson.core.JsonParser;
import com.fasterxml.jackson.core.JsonStreamContext;
import com.fasterxml.jackson.core.JsonToken;
import dev.quoin.formats.input.Content;
import dev.quoin.formats.read.ReadRequest;
import dev.quoin.formats.read.ReadState;
import dev.quoin.formats.table.Attribute;
import dev.quoin.formats.table.ColumnNames;
import dev.quoin.formats.table.NodeLinkBuffer;
import dev.quoin.partitioner.edges.ReciprocalRule;
import dev.quoin.partitioner.text.BadInputException;
import dev.quoin.partitioner.text.BadRowException;
import java.io.IOException;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/**
 * Reads JSON with Jackson's streaming parser: a node-link object as NetworkX, D3 and Cytoscape write it, an array of
 * edges, or an edge on each line. An edge is an object or an array. The graph is directed unless the file says
 * otherwise.
 */
final class JsonGraph {
    private static final Pattern DIRECTION_KEY = Pattern.compile("(?i)(?:is_?)?(un)?directed");
    private static final Pattern KIND_KEY =
            Pattern.compile("(?i)(?:graph|(?:default)?_?edge)?_?(?:type|default|direction|mode)");

    /** Under such a key, a direction says how to draw the graph. */
    private static final Pattern DRAWING_KEY = Pattern.compile("(?i)layout|style|render|display|view|physics|draw");

    private final JsonRecords records;

    private final JsonParser json;
    private final NodeLinkBuffer graph;
    private final JsonEdges edges;
    private final ReadState state;
    private boolean hasLinks;
    private long nodes;
    private @Nullable Boolean directed;

    /** The direction that any other value outside the nodes and links gives, such as one in an object of metadata. */
    private @Nullable Boolean describedAsDirected;

    private String describingKey = "";

    private JsonGraph(JsonRecords records, String file, NodeLinkBuffer graph, ReadState state) {
        this.records = records;
        json = records.json;
        this.graph = graph;
        this.state = state;
        edges = new JsonEdges(file, graph, state);
    }

    static void read(Content content, NodeLinkBuffer graph, ReadState state) throws IOException {
        JsonGraph[] read = new JsonGraph[1];
        JsonRecords.read(content, records -> {
            read[0] = new JsonGraph(records, content.name(), graph, state);
            read[0].readDocuments();
        });
        JsonGraph file = read[0];
        Boolean described = file.hasLinks ? file.describedAsDirected : null;
        Boolean directed = file.directed != null ? file.directed : described;
        if (file.directed == null && Boolean.FALSE.equals(described) && state.request.directed() == null) {
            state.note("the graph is undirected, as the key " + BadInputException.quote(file.describingKey)
                    + " says; --directed overrules that");
        }
        if (directed != null) {
            graph.setDirection(directed);
        }
        graph.finish(
                !Boolean.FALSE.equals(directed),
                file.edges.isBipartite() ? NodeLinkBuffer.Naming.BIPARTITE : NodeLinkBuffer.Naming.KEYS_OR_POSITIONS);
    }

    private void readDocuments() throws IOException {
        for (boolean first = true; json.nextToken() != null; first = false) {
            if (hasLinks) {
                throw new BadRowException("it holds several graphs; save the one that you want alone");
            }
            Map<String, Attribute> values = new LinkedHashMap<>();
            if (json.currentToken() == JsonToken.START_ARRAY) {
                readArray();
            } else if (first && json.currentToken() == JsonToken.START_OBJECT) {
                readGraph(values);
                if (!hasLinks && nodes > 0) {
                    throw new BadRowException(
                            "it has nodes, but no list called links or edges; write it with NetworkX's node_link_data");
                } else if (!hasLinks) {
                    edges.add(values);
                }
            } else {
                edges.add(records.readRecord());
            }
        }
        edges.finish();
        if (nodes > 0 && edges.isBipartite()) {
            throw new BadRowException("it lists its nodes, which have one id space; leave out --bipartite");
        }
    }

    /** Reads a top-level array, which is one edge if it starts with a scalar, and otherwise a list of edges. */
    private void readArray() throws IOException {
        if (json.nextToken().isScalarValue()) {
            edges.add(records.readPositional());
            return;
        }
        for (; json.currentToken() != JsonToken.END_ARRAY; json.nextToken()) {
            edges.add(records.readRecord());
        }
    }

    /** Reads an object that may be a graph. If it turns out to be an edge, {@code values} has its values. */
    private void readGraph(Map<String, Attribute> values) throws IOException {
        for (String key; (key = json.nextFieldName()) != null; ) {
            JsonToken start = json.nextToken();
            boolean mayBeGraph = hasLinks
                    || nodes > 0
                    || !ColumnNames.namesEndpoints(List.copyOf(values.keySet()), ReadRequest.DETECT);
            if (mayBeGraph && key.matches("nodes|vertices") && start.isStructStart()) {
                readNodes();
            } else if (mayBeGraph && key.matches("links|edges") && start == JsonToken.START_ARRAY) {
                hasLinks = true;
                while (json.nextToken() != JsonToken.END_ARRAY) {
                    edges.add(records.readRecord());
                }
            } else if (mayBeGraph && key.matches("graph|elements|options") && start == JsonToken.START_OBJECT) {
                readGraph(new LinkedHashMap<>());
            } else if (key.equals("directed") && start.isBoolean()) {
                directed = json.getBooleanValue();
            } else if (key.equals("type")
                    && !json.getParsingContext().getParent().inRoot()
                    && json.getText().equals("undirected")) {
                directed = false;
            } else if (key.equals("multigraph") && start == JsonToken.VALUE_TRUE) {
                state.declareReciprocal(ReciprocalRule.KEEP);
            } else {
                records.scalars = this::describeDirection;
                records.readValue(key, values);
                records.scalars = (_, _) -> {};
            }
        }
    }

    private void describeDirection(String key, String value) {
        Matcher flag = DIRECTION_KEY.matcher(key);
        boolean isFlag = flag.matches() && value.matches("(?i)true|false|[01]");
        boolean isKind = KIND_KEY.matcher(key).matches() && value.matches("(?i)(un)?directed");
        if (describedAsDirected == null && (isFlag || isKind) && describesWholeGraph()) {
            describedAsDirected = isFlag
                    ? value.matches("(?i)true|1") == (flag.group(1) == null)
                    : value.equalsIgnoreCase("directed");
            describingKey = json.getParsingContext().pathAsPointer().toString().substring(1);
        }
    }

    /** A value in a list describes only its own item, such as one type of edge. */
    private boolean describesWholeGraph() {
        return Stream.iterate(json.getParsingContext(), context -> !context.inRoot(), JsonStreamContext::getParent)
                .allMatch(context -> context.inObject()
                        && !DRAWING_KEY.matcher(context.getCurrentName()).find());
    }

    /** Reads the nodes, which are an array or an object with the ids as its keys. */
    private void readNodes() throws IOException {
        for (; !json.nextToken().isStructEnd(); nodes++) {
            if (json.currentToken() == JsonToken.FIELD_NAME) {
                String id = json.currentName();
                state.stringIds.add(id);
                if (json.nextToken() == JsonToken.START_OBJECT) {
                    records.readRecord().forEach(graph::offerVertexAttribute);
                } else {
                    json.skipChildren();
                }
                graph.addVertex(id, null);
            } else if (json.currentToken().isScalarValue()) {
                if (json.currentToken() == JsonToken.VALUE_STRING) {
                    state.stringIds.add(json.getText());
                }
                graph.addVertex(json.getText(), null);
            } else {
                Map<String, Attribute> values = records.readRecord();
                values.forEach(graph::offerVertexAttribute);
                Attribute id = Stream.of("id", "name", "key")
                        .map(values::get)
                        .filter(value -> value != null && !value.text().isEmpty())
                        .findFirst()
                        .orElse(Attribute.untyped(Long.toString(nodes)));
                JsonEdges.watch(id, state);
                graph.addVertex(id.text(), null);
            }
        }
    }
}
