package dev.quoin.formats.readers;

import dev.quoin.formats.input.Content;
import dev.quoin.formats.read.ReadState;
import dev.quoin.formats.table.Attribute;
import dev.quoin.formats.table.NodeLinkBuffer;
import dev.quoin.partitioner.columns.DeclaredType;
import dev.quoin.partitioner.edges.ReciprocalRule;
import dev.quoin.partitioner.text.BadRowException;
import java.io.IOException;
import org.jspecify.annotations.Nullable;

/**
 * Reads the Graph Modelling Language (GML): nested lists of keys and values. A graph is undirected unless it says
 * {@code directed 1}. Lists within a node or an edge, such as {@code graphics}, are skipped.
 */
final class Gml {

    private final TextCursor text;
    private final NodeLinkBuffer graph;
    private final ReadState state;
    private boolean directed;
    private boolean hasGraph;

    /** The key that was read last, and its value, which is null if a list follows. */
    private String key = "";

    private @Nullable String value;
    private boolean isString;

    private Gml(Content content, NodeLinkBuffer graph, ReadState state) {
        this.text = new TextCursor(content);
        this.graph = graph;
        this.state = state;
    }

    static void read(Content content, NodeLinkBuffer graph, ReadState state) throws IOException {
        Gml gml = new Gml(content, graph, state);
        graph.declareStringIds();
        try {
            gml.readFile();
        } catch (IllegalArgumentException e) {
            throw gml.text.fault(String.valueOf(e.getMessage()));
        }
        graph.finish(gml.directed, NodeLinkBuffer.Naming.LABELS);
    }

    private void readFile() throws IOException {
        while (nextPair(-1)) {
            if (value == null && key.equals("graph")) {
                readGraph();
            } else {
                skipValue(1);
            }
        }
        if (!hasGraph) {
            throw new BadRowException("it has no 'graph [', so it is not GML");
        }
    }

    private void readGraph() throws IOException {
        if (hasGraph) {
            throw new BadRowException("it holds several graphs; save the one that you want alone");
        }
        hasGraph = true;
        while (nextPair(']')) {
            if (value == null && key.equals("node")) {
                readNode();
            } else if (value == null && key.equals("edge")) {
                readEdge();
            } else if (key.equals("directed") && value != null) {
                directed = isTrue(value);
                graph.setDirection(directed);
            } else if (key.equals("multigraph") && value != null && isTrue(value)) {
                state.declareReciprocal(ReciprocalRule.KEEP);
            } else {
                skipValue(2);
            }
        }
    }

    private void readNode() throws IOException {
        String id = null;
        String label = null;
        while (nextPair(']')) {
            id = key.equals("id") ? value : id;
            label = key.equals("label") ? value : label;
            if (value != null) {
                graph.offerVertexAttribute(key, attribute(value));
            }
            skipValue(3);
        }
        if (id == null) {
            throw new BadRowException("a node has no id");
        }
        graph.addVertex(id, label);
    }

    private void readEdge() throws IOException {
        String source = null;
        String target = null;
        boolean isDirected = directed;
        while (nextPair(']')) {
            String scalar = value;
            if (scalar == null) {
                skipValue(3);
                continue;
            }
            switch (key) {
                case "source" -> source = scalar;
                case "target" -> target = scalar;
                case "directed" -> isDirected = isTrue(scalar);

                default -> graph.offerAttribute(key, attribute(scalar));
            }
        }
        if (source == null || target == null) {
            throw new BadRowException("an edge has no " + (source == null ? "source" : "target"));
        }
        graph.addEdge(source, target, isDirected);
    }

    /** NetworkX writes the integers beyond 32 bits as strings, since GML has no others. */
    private Attribute attribute(String scalar) {
        boolean isLargeInteger = isString && scalar.matches("-?[1-9]\\d{9,}");
        return new Attribute(scalar.strip(), isString && !isLargeInteger ? DeclaredType.STRING : DeclaredType.NONE);
    }

    private static boolean isTrue(String flag) {
        return !flag.equals("0") && !flag.equalsIgnoreCase("false");
    }

    /** Skips the list that follows the last key, if there is one. */
    private void skipValue(int depth) throws IOException {
        if (value == null && depth > TextCursor.MAX_NESTING) {
            throw new BadRowException(TextCursor.tooDeepMessage());
        }
        for (boolean isList = value == null; isList && nextPair(']'); ) {
            skipValue(depth + 1);
        }
    }

    /**
     * Reads a key and the start of its value. Returns false if the byte {@code end}, which closes the list, comes
     * instead.
     */
    private boolean nextPair(int end) throws IOException {
        skipComments();
        if (text.accept(end)) {
            return false;
        }
        key = word();
        skipComments();
        isString = text.accept('"');
        value = isString ? string() : text.accept('[') ? null : word();
        return true;
    }

    private String word() throws IOException {
        for (int next = text.peek(); next > ' ' && next != '[' && next != ']' && next != '"'; next = text.peek()) {
            text.keep(text.read());
        }
        String word = text.takeToken();
        if (word.isEmpty()) {
            throw new BadRowException(
                    text.peek() < 0
                            ? "it ends within a list; the file is cut off"
                            : "a key or a value is missing before '" + (char) text.peek() + "'");
        }
        return word;
    }

    private String string() throws IOException {
        for (int next = text.read(); next != '"'; next = text.read()) {
            if (next < 0) {
                throw new BadRowException("a string is not closed");
            }
            text.keep(next);
        }
        String string = text.takeToken();
        return string.indexOf('&') < 0 ? string : HtmlEntities.decode(string);
    }

    private void skipComments() throws IOException {
        for (text.skipWhitespace(); text.peek() == '#'; text.skipWhitespace()) {
            text.skipLine();
        }
    }
}
