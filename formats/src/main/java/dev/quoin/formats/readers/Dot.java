package dev.quoin.formats.readers;

import dev.quoin.formats.input.Content;
import dev.quoin.formats.read.ReadState;
import dev.quoin.formats.table.Attribute;
import dev.quoin.formats.table.NodeLinkBuffer;
import dev.quoin.partitioner.text.BadRowException;
import java.io.IOException;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import org.jspecify.annotations.Nullable;

/**
 * Reads Graphviz's DOT language. An endpoint of an edge may be a subgraph, which stands for all its nodes, so the nodes
 * of each open subgraph are kept on the heap up to a limit. Ports and drawing attributes such as {@code dir} are
 * ignored.
 */
final class Dot {
    /** The maximum number of subgraph nodes that are remembered at once. */
    private static final int MAX_MEMBERS = 100_000;

    private static final int MAX_ATTRIBUTES = 100;

    /** A short statement between two large subgraphs must not fill the disk. */
    private static final long MAX_EDGES_PER_STATEMENT = 1_000_000;

    private final DotTokens tokens;
    private final NodeLinkBuffer graph;

    /** The defaults that each named subgraph has set itself, which hold again if it is reopened. */
    private final Map<String, Defaults> subgraphs = new HashMap<>();

    private boolean directed;
    private int remembered;

    /** The nodes of one endpoint of an edge statement. It is incomplete if some could not be remembered. */
    private static final class NodeSet {
        final Set<String> nodes = new LinkedHashSet<>();
        boolean complete = true;
    }

    /** The attributes that new nodes and edges get. A subgraph starts with a copy of those around it. */
    private record Defaults(Map<String, Attribute> nodes, Map<String, Attribute> edges) {
        static Defaults none() {
            return new Defaults(new LinkedHashMap<>(), new LinkedHashMap<>());
        }

        Defaults with(Defaults others) {
            Defaults both = new Defaults(new LinkedHashMap<>(nodes), new LinkedHashMap<>(edges));
            both.nodes.putAll(others.nodes);
            both.edges.putAll(others.edges);
            return both;
        }
    }

    private Dot(TextCursor text, NodeLinkBuffer graph) {
        this.tokens = new DotTokens(text);
        this.graph = graph;
    }

    static void read(Content content, NodeLinkBuffer graph, ReadState state) throws IOException {
        TextCursor text = new TextCursor(content);
        Dot dot = new Dot(text, graph);
        try {
            graph.declareStringIds();
            if (state.columns.vertices() != null) {
                state.columns.vertices().expectReplacedValues();
            }
            dot.readGraph(state);
        } catch (IllegalArgumentException e) {
            throw text.fault(String.valueOf(e.getMessage()));
        }
        graph.finish(dot.directed, NodeLinkBuffer.Naming.KEYS);
    }

    private void readGraph(ReadState state) throws IOException {
        tokens.advance();
        if (tokens.accept("strict")) {
            state.declareSimple();
        }
        directed = tokens.accept("digraph");
        if (!directed) {
            tokens.expect("graph");
        }
        boolean _ = tokens.accept(DotTokens.ID);
        readBody(null, Defaults.none(), Defaults.none(), 1);
        boolean _ = tokens.accept(";");
        if (tokens.isAt("graph") || tokens.isAt("digraph") || tokens.isAt("strict")) {
            throw new BadRowException("it holds several graphs; save the one that you want alone");
        }
        tokens.expect(DotTokens.END);
    }

    /**
     * Reads statements between braces.
     *
     * @param members gathers the nodes of a subgraph; null for the graph itself
     * @param own gathers the defaults that these statements set
     */
    private void readBody(@Nullable NodeSet members, Defaults inherited, Defaults own, int depth) throws IOException {
        if (depth > TextCursor.MAX_NESTING) {
            throw new BadRowException(TextCursor.tooDeepMessage());
        }
        Defaults defaults = inherited.with(own);
        tokens.expect("{");
        while (!tokens.accept("}")) {
            remembered = depth == 1 ? 0 : remembered;
            if (tokens.accept("edge")) {
                readAttributes(own.edges);
                defaults = inherited.with(own);
            } else if (tokens.accept("node")) {
                readAttributes(own.nodes);
                defaults = inherited.with(own);
            } else if (tokens.accept("graph")) {
                readAttributes(new HashMap<>());
            } else if (!tokens.accept(";")) {
                readStatement(members, defaults, depth);
            }
        }
    }

    /** Reads an assignment, nodes, a subgraph, or a chain of edges. */
    private void readStatement(@Nullable NodeSet members, Defaults defaults, int depth) throws IOException {
        List<NodeSet> ends = new ArrayList<>();
        do {
            NodeSet end = new NodeSet();
            if (tokens.isAt("subgraph") || tokens.isAt("{")) {
                readSubgraph(end, defaults, depth);
            } else if (!readNodes(end, defaults, ends.isEmpty())) {
                return;
            }
            ends.add(end);
            if (ends.size() > MAX_MEMBERS) {
                throw new BadRowException("a chain has more than " + MAX_MEMBERS + " edges");
            }
            if (members != null) {
                end.nodes.forEach(node -> remember(members, node));
                members.complete &= end.complete;
            }
        } while (acceptEdgeOperator());
        Map<String, Attribute> own = new LinkedHashMap<>();
        readAttributes(own);
        Map<String, Attribute> attributes = new LinkedHashMap<>(defaults.edges);
        attributes.putAll(own);
        if (ends.size() == 1) {
            describe(ends.getFirst(), own);
        }

        for (int i = 1; i < ends.size(); i++) {
            connect(ends.get(i - 1), ends.get(i), attributes);
        }
    }

    /** Gives the nodes of a statement its attributes. */
    private void describe(NodeSet nodes, Map<String, Attribute> attributes) {
        for (String node : attributes.isEmpty() ? Set.<String>of() : nodes.nodes) {
            attributes.forEach((name, value) -> graph.offerVertexAttribute(name, withName(value, node)));
            graph.addVertex(node, null);
        }
    }

    /** Graphviz writes {@code \N}, which stands for a node's name, as the default label. */
    private static Attribute withName(Attribute value, String node) {
        return value.text().equals("\\N") ? Attribute.untyped(node) : value;
    }

    private boolean acceptEdgeOperator() throws IOException {
        if (tokens.isAt(directed ? "--" : "->")) {
            throw new BadRowException(
                    directed
                            ? "a digraph has '->' between nodes, not '--'"
                            : "a graph has '--' between nodes, not '->'");
        }
        return tokens.accept(directed ? "->" : "--");
    }

    private void readSubgraph(NodeSet end, Defaults defaults, int depth) throws IOException {
        Defaults own = Defaults.none();
        if (tokens.accept("subgraph") && tokens.isAt(DotTokens.ID)) {
            String name = tokens.id();
            // A reopened subgraph also contains the nodes of its first occurrence, which are no longer known.
            end.complete = subgraphs.size() < MAX_MEMBERS && subgraphs.putIfAbsent(name, own) == null;
            own = subgraphs.getOrDefault(name, own);
        }
        readBody(end, defaults, own, depth + 1);
    }

    /** Reads comma-separated nodes. Returns false if the statement turns out to be an assignment. */
    private boolean readNodes(NodeSet end, Defaults defaults, boolean mayAssign) throws IOException {
        do {
            String node = tokens.id();
            if (mayAssign && tokens.accept("=")) {
                String _ = tokens.id();
                return false;
            }
            while (tokens.accept(":")) {
                String _ = tokens.id();
            }
            defaults.nodes.forEach((name, value) -> graph.offerVertexDefault(name, withName(value, node)));
            graph.addVertex(node, null);
            if (end.nodes.isEmpty()) {
                end.nodes.add(node);
            } else {
                remember(end, node);
            }
        } while (tokens.accept(","));
        return true;
    }

    private void remember(NodeSet members, String node) {
        if (remembered < MAX_MEMBERS) {
            remembered += members.nodes.add(node) ? 1 : 0;
        } else {
            members.complete = false;
        }
    }

    private void readAttributes(Map<String, Attribute> into) throws IOException {
        while (tokens.accept("[")) {
            while (!tokens.accept("]")) {
                String name = tokens.id();
                String value = tokens.accept("=") ? tokens.id() : "true";
                into.put(name, Attribute.untyped(value));
                if (into.size() > MAX_ATTRIBUTES) {
                    throw new BadRowException("there are more than " + MAX_ATTRIBUTES + " attributes");
                }
                boolean _ = tokens.accept(",") || tokens.accept(";");
            }
        }
    }

    private void connect(NodeSet from, NodeSet to, Map<String, Attribute> attributes) {
        if (!from.complete || !to.complete || (long) from.nodes.size() * to.nodes.size() > MAX_EDGES_PER_STATEMENT) {
            throw new BadRowException(
                    "a subgraph at the end of an edge is too large, or was opened before; write its edges one by one");
        }
        for (String source : from.nodes) {
            for (String target : to.nodes) {
                attributes.forEach(graph::offerAttribute);
                graph.addEdge(source, target, directed);
            }
        }
    }
}
