package dev.quoin.formats.readers;

import dev.quoin.formats.input.Content;
import dev.quoin.formats.input.ParallelParser;
import dev.quoin.formats.input.RowSplitter;
import dev.quoin.formats.read.ReadState;
import dev.quoin.formats.read.Side;
import dev.quoin.formats.table.Attribute;
import dev.quoin.formats.table.NodeLinkBuffer;
import dev.quoin.partitioner.ids.Ids;
import dev.quoin.partitioner.text.BadInputException;
import dev.quoin.partitioner.text.BadRowException;
import java.io.IOException;
import java.util.HashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.Stream;

/**
 * Reads the network files of the Transportation Networks for Research. Metadata in angle brackets is followed by a
 * directed link on each line, which ends in a semicolon. A tilde starts a comment, and the last comment above the links
 * names their fields.
 */
final class Tntp implements ParallelParser.Parser {
    private static final Pattern METADATA = Pattern.compile("<([^>]*)>\\s*(.*)");
    private static final List<String> STANDARD_NAMES = List.of(
            "init_node",
            "term_node",
            "capacity",
            "length",
            "free_flow_time",
            "b",
            "power",
            "speed",
            "toll",
            "link_type");

    private final NodeLinkBuffer graph;
    private final Map<String, Long> counts = new HashMap<>();
    private List<String> names = STANDARD_NAMES;
    private boolean fitsDeclaredNodes = true;

    private Tntp(NodeLinkBuffer graph) {
        this.graph = graph;
    }

    static void read(Content content, NodeLinkBuffer graph, ReadState state) throws IOException {
        Tntp file = new Tntp(graph);
        ParallelParser.parseInOrder(content, RowSplitter.BLANKS, 0, file);
        Preamble.checkCount(content, "links", file.counts.getOrDefault("links", graph.edgeCount()), graph.edgeCount());
        if (file.fitsDeclaredNodes) {
            state.declareVertices(Side.BOTH, file.counts.getOrDefault("nodes", 0L));
        }
        long firstThrough = file.counts.getOrDefault("first", 1L);
        if (firstThrough > 1) {
            state.note("the nodes below " + firstThrough
                    + " are zones, through which the file allows no route, but Quoin's paths may lead through them");
        }
        graph.finish(true, NodeLinkBuffer.Naming.KEYS);
    }

    @Override
    public void parse(RowSplitter row) {
        while (row.hasNext()) {
            row.nextLine();
            String line = row.rawText();
            Matcher metadata = METADATA.matcher(line);
            if (metadata.matches()) {
                readMetadata(metadata.group(1).toLowerCase(Locale.ROOT), metadata.group(2));
            } else if (line.startsWith("~")) {
                readComment(line.substring(1).replace(";", "").strip());
            } else if (!line.isEmpty()) {
                addLink(line);
            }
        }
    }

    private void readMetadata(String name, String value) {
        String key = switch (name) {
            case "number of nodes" -> "nodes";
            case "number of links" -> "links";
            case "first thru node" -> "first";
            default -> "";
        };
        String count = value.split("[\\s~]", -1)[0];
        // Some files give -1 for a count that is not known.
        if (!key.isEmpty() && count.matches("\\d{1,18}")) {
            counts.put(key, key.equals("nodes") ? Ids.checkCount(Long.parseLong(count)) : Long.parseLong(count));
        }
    }

    private void readComment(String comment) {
        List<String> words = Stream.of(comment.split(comment.contains("\t") ? "\\s*\t\\s*" : "\\s+", -1))
                .map(name -> name.toLowerCase(Locale.ROOT)
                        .replaceFirst("\\s*\\(.*", "")
                        .replace(' ', '_'))
                .toList();
        if (graph.edgeCount() == 0
                && words.size() > 2
                && words.getFirst().matches("(init|from|tail)(_node)?")
                && !words.get(1).equals("node")) {
            names = words;
        }
    }

    private void addLink(String line) {
        if (!counts.containsKey("links")) {
            throw new BadRowException(
                    "it has no <NUMBER OF LINKS> above this line; of the TNTP files only the network, *_net.tntp, is read");
        }
        List<String> fields = List.of(line.replaceFirst(";.*", "").strip().split("\\s+", -1));
        if (fields.size() < 2 || !fields.stream().limit(2).allMatch(node -> node.matches("\\d{1,18}"))) {
            throw new BadRowException(
                    BadInputException.quote(line) + " is not a link: it should start with the numbers of two nodes");
        }
        long source = Long.parseLong(fields.get(0));
        long target = Long.parseLong(fields.get(1));
        fitsDeclaredNodes &=
                Math.min(source, target) >= 1 && Math.max(source, target) <= counts.getOrDefault("nodes", 0L);
        for (int field = 2; field < Math.min(fields.size(), names.size()); field++) {
            graph.offerAttribute(names.get(field), Attribute.untyped(fields.get(field)));
        }
        graph.addEdge(Long.toString(source), Long.toString(target), true);
    }
}
