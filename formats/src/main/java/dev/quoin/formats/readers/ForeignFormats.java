package dev.quoin.formats.readers;

import dev.quoin.formats.input.Content;
import dev.quoin.formats.input.NumPyReader;
import dev.quoin.partitioner.text.BadInputException;
import java.nio.charset.StandardCharsets;
import java.util.List;
import java.util.regex.Pattern;

/**
 * Recognises unsupported formats by their first bytes or file extension, so that they are refused and never read as
 * rows.
 */
final class ForeignFormats {
    private static final String AS_CSV = "export the edges as CSV";

    /**
     * An unsupported format. {@code signature} matches its first bytes; any of {@code extensions} alone also identifies
     * it.
     */
    private record Foreign(String format, String signature, String extensions, String advice) {}

    private static final List<Foreign> ALL = List.of(
            new Foreign(
                    "a Git LFS pointer", "version https://git-lfs", "", "fetch the file itself with 'git lfs pull'"),
            new Foreign(
                    "the description of a BVGraph",
                    "#BVGraph properties|graphclass=",
                    "",
                    "give the .graph file beside it"),
            new Foreign("a web page", "(?i)\\s*+<(!doctype html|html)", "", "download the raw file"),
            new Foreign(
                    "XML other than GraphML and GEXF", "\\s*+<\\?xml", "xml|xgmml|rdf|owl|osm", "export it as GraphML"),
            new Foreign(
                    "RDF in Turtle",
                    "(?:\\s*+#[^\\n]*+)*+\\s*+(@prefix|@base|PREFIX) ",
                    "ttl|n3|trig",
                    "convert it to N-Triples"),
            new Foreign("UCINET's DL format", "(?i)\\s*+dl[\\s,]++n[rm]?\\s*+=", "", "export it as a Pajek network"),
            new Foreign(
                    "NetDraw's VNA format",
                    "(?i)\\s*+\\*(node|tie) (data|properties)",
                    "",
                    "export it as a Pajek network"),
            new Foreign("LEDA's format", "(?:\\s*+#[^\\n]*+)*+\\s*+LEDA\\.GRAPH", "", AS_CSV),
            new Foreign("Tulip's format", "\\s*+\\(tlp ", "", "export it as GML"),
            new Foreign("graph6", ">>(di)?(graph|sparse)6<<", "g6|s6|d6", AS_CSV),
            new Foreign("the Trivial Graph Format", "", "tgf", "export it as GraphML"),
            new Foreign("Ligra's adjacency format", "(Weighted)?AdjacencyGraph\\s", "", AS_CSV),
            new Foreign("a Harwell-Boeing matrix", "", "rb|hb|rua|rsa|psa", "use its Matrix Market form"),
            new Foreign(
                    "an Excel workbook before 2007, or an encrypted one",
                    "\320\317\21\340",
                    "",
                    "save it as .xlsx without a password"),
            new Foreign(
                    "a dense NumPy array",
                    NumPyReader.MAGIC,
                    "",
                    "save it with numpy.savetxt or scipy.sparse.save_npz"),
            new Foreign("a MATLAB or HDF5 file", "MATLAB \\d|\211HDF", "", AS_CSV),
            new Foreign("a Python pickle", "", "pkl|pickle|gpickle", AS_CSV),
            new Foreign("an Arrow or Feather file", "ARROW1\0", "", "save it as Parquet"),
            new Foreign("an ORC or Avro file", "Obj\1", "orc", "save it as Parquet"),
            new Foreign("an SQLite database", "SQLite format 3", "", AS_CSV),
            new Foreign("a PDF document", "%PDF-", "", AS_CSV),
            new Foreign("a 7z, RAR or LZ4 file", "7z\274\257|Rar!\32|\4\"M\30", "", "unpack it first"));

    private ForeignFormats() {}

    static void refuse(Content content) throws BadInputException {
        String head = new String(content.head(), StandardCharsets.ISO_8859_1);
        String name = content.source().plainName();
        // A plain edge list starts with a digit, and should not pay for compiling these patterns.
        boolean mayHaveMagic = !head.isEmpty() && (!Character.isDigit(head.charAt(0)) || head.startsWith("7z"));
        String extension = "|" + name.substring(name.lastIndexOf('.') + 1) + "|";
        for (Foreign foreign : ALL) {
            if ((name.contains(".")
                            && !foreign.extensions.isEmpty()
                            && ("|" + foreign.extensions + "|").contains(extension))
                    || (mayHaveMagic
                            && !foreign.signature.isEmpty()
                            && Pattern.compile(foreign.signature).matcher(head).lookingAt())) {
                throw new BadInputException(
                        content.name(), "it is " + foreign.format + ", which is not read; " + foreign.advice);
            }
        }
    }
}
