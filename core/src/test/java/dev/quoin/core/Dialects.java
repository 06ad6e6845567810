package dev.quoin.core;

import static java.nio.charset.StandardCharsets.UTF_8;

import java.io.ByteArrayInputStream;
import java.io.IOException;
import java.io.InputStream;
import java.nio.ByteBuffer;
import java.nio.charset.StandardCharsets;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.function.Function;
import java.util.function.ToLongFunction;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/**
 * Writes one directed, weighted graph on the vertices 1 to n in each format and dialect. It shares no code with the
 * readers.
 */
record Dialects(int vertices, List<Edge> edges) {
    record Edge(int source, int target, double weight) {}

    /** @param offset what the file's ids are less than the graph's */
    record Written(String name, InputStream bytes, int offset) {
        Written(String name, byte[] bytes, int offset) {
            this(name, new ByteArrayInputStream(bytes), offset);
        }
    }

    List<Written> all() throws IOException {
        Map<String, String> texts = new LinkedHashMap<>();
        texts.put("snap.txt", "# Directed graph\n# FromNodeId\tToNodeId\tWeight\n" + edges("%d\t%d\t%s\n"));
        texts.put("networkx.txt", edges("%d %d {'weight': %s}\n"));
        texts.put(
                "savetxt.txt",
                each(e -> String.format(Locale.ROOT, "%.18e %.18e %.18e\n", 1.0 * e.source, 1.0 * e.target, e.weight)));
        texts.put("plain.csv", "source,target,weight\r\n" + edges("%d,%d,%s\r\n"));
        texts.put("shuffled.csv", "cost,day,dst,src\n" + edges("%3$s,2020-01-01,%2$d.0,%1$d.0\n"));
        texts.put(
                "german.csv",
                "Straßen\n\nvon;nach;weight\n" + edges("%d;%d;%s\n").replace('.', ','));
        texts.put("r.csv", "\"\",\"from\",\"to\",\"weight\"\n" + numbered("\"%d\",%d,%d,%s\n"));
        texts.put("r.tsv", "from\tto\tweight\n" + numbered("%d\t%d\t%d\t%s\n"));
        texts.put("ids.csv", "id,user_a,user_b,weight\n" + numbered("%d,%d,%d,%s\n"));
        texts.put("string.tsv", "#node1\tnode2\tnode1_id\tcombined_score\n" + edges("%d\t%d\t77\t%s\n"));
        texts.put("triples.tsv", "head\trelation\ttail\tweight\n" + edges("%d\tknows\t%d\t%s\n"));
        texts.put("colons.dat", edges("%d::%d::%s::978300760\n"));
        texts.put(
                "table.md",
                "```\n| source | target | weight |\n|---|---|---|\n" + edges("| %d | %d | %s |\n") + "```\n");
        texts.put("out.konect", "% asym weighted\n" + edges("%d %d %s\n"));
        texts.put(
                "mtx",
                "%%MatrixMarket matrix coordinate real general\n" + vertices + " " + vertices + " " + edges.size()
                        + "\n" + edges("%d %d %s\n"));
        texts.put("dimacs", "p sp " + vertices + " " + edges.size() + "\n" + edges("a %d %d %s\n"));
        texts.put("labelled.csv", vertices(",%d") + "\n" + matrix(true));
        texts.put(
                "graphml",
                "<graphml><key id='w' for='edge' attr.name='weight'/><graph edgedefault='directed'>"
                        + vertices("<node id='%d'/>")
                        + edges("<edge source='%d' target='%d'><data key='w'>%s</data></edge>") + "</graph></graphml>");
        texts.put(
                "gexf",
                "<gexf><graph defaultedgetype='directed'><nodes>" + vertices("<node id='%d' label='x'/>")
                        + "</nodes><edges>" + edges("<edge source='%d' target='%d' weight='%s'/>")
                        + "</edges></graph></gexf>");
        texts.put(
                "gml",
                "graph [ directed 1\n" + vertices("node [ id 7%1$d label \"%1$d\" ]\n")
                        + edges("edge [ source 7%d target 7%d value %s ]\n") + "]");
        texts.put(
                "pajek",
                "*Vertices " + vertices + "\n" + vertices("%1$d \"%1$d\"\n") + "*Arcs\n" + edges("%d %d %s\n"));
        texts.put("dot", "digraph {\n" + edges("%d -> \"%d\" [weight=%s];\n") + "}");
        texts.put(
                "gdf",
                "nodedef>name\n" + vertices("%d\n") + "edgedef>node1,node2,weight,directed\n"
                        + edges("%d,%d,%s,true\n"));
        texts.put("lines", edges("{\"from\": %d, \"to\": \"%d\", \"weight\": %s}\n"));
        texts.put(
                "d3",
                "{\"nodes\": [" + vertices(",{\"name\": \"%d\"}").substring(1) + "], \"links\": ["
                        + each(e -> ",{\"source\": %d, \"target\": %d, \"value\": %s}"
                                        .formatted(e.source - 1, e.target - 1, e.weight))
                                .substring(1)
                        + "]}");
        List<Written> all = new ArrayList<>();
        texts.forEach((name, text) -> all.add(new Written(name, text.getBytes(UTF_8), 0)));
        all.add(new Written("utf16.csv", texts.get("plain.csv").getBytes(StandardCharsets.UTF_16), 0));
        all.add(new Written("matrix.csv", matrix(false).getBytes(UTF_8), 1));
        all.add(new Written(
                "zip", ArchivesTest.zip(Map.of("g.graphml", texts.get("graphml").getBytes(UTF_8))), 0));
        all.add(new Written(
                "tar", ArchivesTest.tar(Map.of("g.csv", texts.get("plain.csv").getBytes(UTF_8))), 0));
        all.add(new Written("xlsx", workbook(), 0));
        all.add(new Written("npz", sparseArrays(), 1));
        return all;
    }

    private String edges(String format) {
        return each(edge -> format.formatted(edge.source, edge.target, edge.weight));
    }

    private String each(Function<Edge, String> row) {
        return edges.stream().map(row).collect(Collectors.joining());
    }

    private String numbered(String format) {
        return IntStream.range(0, edges.size())
                .mapToObj(i -> format.formatted(i + 1, edges.get(i).source, edges.get(i).target, edges.get(i).weight))
                .collect(Collectors.joining());
    }

    private String vertices(String format) {
        return IntStream.rangeClosed(1, vertices).mapToObj(format::formatted).collect(Collectors.joining());
    }

    private String matrix(boolean labelled) {
        double[][] cells = new double[vertices][vertices];
        edges.forEach(edge -> cells[edge.source - 1][edge.target - 1] = edge.weight);
        return IntStream.range(0, vertices)
                .mapToObj(i -> Arrays.stream(cells[i])
                        .mapToObj(cell -> cell == 0 ? "0" : "" + cell)
                        .collect(Collectors.joining(",", labelled ? (i + 1) + "," : "", "\n")))
                .collect(Collectors.joining());
    }

    private byte[] workbook() throws IOException {
        String schemas = "http://schemas.openxmlformats.org/";
        String header = Stream.of("A", "B", "C")
                .map(column -> "<c r='%s1' t='inlineStr'><is><t>%s</t></is></c>"
                        .formatted(
                                column,
                                Map.of("A", "Source", "B", "Target", "C", "Weight")
                                        .get(column)))
                .collect(Collectors.joining("", "<row r='1'>", "</row>"));
        String rows = numbered(
                "<row r='%1$d0'><c r='A%1$d0'><v>%2$d</v></c><c r='B%1$d0'><v>%3$d</v></c><c r='C%1$d0'><v>%4$s</v></c></row>");
        Map<String, byte[]> parts = new LinkedHashMap<>();
        Map.of(
                        "[Content_Types].xml",
                        "<Types><Override PartName='/xl/workbook.xml' ContentType='application/vnd.openxmlformats-officedocument.spreadsheetml.sheet.main+xml'/></Types>",
                        "xl/workbook.xml",
                        "<workbook xmlns:r='" + schemas
                                + "officeDocument/2006/relationships'><sheets><sheet name='S' sheetId='1' r:id='a'/></sheets></workbook>",
                        "xl/_rels/workbook.xml.rels",
                        "<Relationships><Relationship Id='a' Target='s.xml'/></Relationships>",
                        "xl/s.xml",
                        "<worksheet><sheetData>" + header + rows + "</sheetData></worksheet>")
                .forEach((name, xml) -> parts.put(name, xml.getBytes(UTF_8)));
        return ArchivesTest.zip(parts);
    }

    private byte[] sparseArrays() throws IOException {
        return ArchivesTest.zip(Map.of(
                "format.npy", array("|S3", "", "coo".getBytes(UTF_8)),
                "shape.npy",
                        array(
                                ">i8",
                                "2,",
                                ByteBuffer.allocate(16)
                                        .putLong(vertices)
                                        .putLong(vertices)
                                        .array()),
                "row.npy", longs(">i8", edge -> edge.source - 1),
                "col.npy", longs(">i8", edge -> edge.target - 1),
                "data.npy", longs(">f8", edge -> Double.doubleToLongBits(edge.weight))));
    }

    private byte[] longs(String type, ToLongFunction<Edge> bits) {
        ByteBuffer cells = ByteBuffer.allocate(Long.BYTES * edges.size());
        edges.forEach(edge -> cells.putLong(bits.applyAsLong(edge)));
        return array(type, edges.size() + ",", cells.array());
    }

    private static byte[] array(String type, String shape, byte[] cells) {
        String header = "{'descr': '" + type + "', 'fortran_order': False, 'shape': (" + shape + "), }\n";
        String whole = "\u0093NUMPY\1\0" + (char) header.length() + "\0" + header
                + new String(cells, StandardCharsets.ISO_8859_1);
        return whole.getBytes(StandardCharsets.ISO_8859_1);
    }
}
