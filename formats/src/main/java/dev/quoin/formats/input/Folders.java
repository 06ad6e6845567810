package dev.quoin.formats.input;

import dev.quoin.partitioner.text.BadInputException;
import java.io.IOException;
import java.net.URLDecoder;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.function.Predicate;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** Chooses the files that make up a graph among those of a folder or an archive, by their paths alone. */
public final class Folders {
    /**
     * Matches Spark's markers and checksums, and what macOS adds to archives, but not a partition such as
     * {@code _day=1}.
     */
    private static final Pattern HIDDEN = Pattern.compile("(.*/)?(\\.[^/]*|_[^/=]*)(/.*)?");

    private static final Pattern DOCUMENT = Pattern.compile(
            "(?!.*\\.(csv|tsv|parquet)$)(.*[^a-z])?(read_?me|licen[cs]e)([^a-z].*)?"
                    + "|(copying|notice|changelog|release_v\\d+)(\\.txt)?|.*\\.(md|rst|pdf|html?|png|jpe?g|svg|bib|cff|properties|offsets|obl|ef|dcf)");

    /**
     * Matches files of vertex attributes, which data sets keep beside the edges and whose rows look just like edges.
     */
    private static final Pattern ATTRIBUTES = Pattern.compile(
            "(.*[^a-z])?(labels?|(ego)?feat(ures?|names)?|attrs?|attributes|circles|cmty|communities|groups?|content|types|classes)([^a-z].*)?");

    private static final String HIVE_NULL = "__HIVE_DEFAULT_PARTITION__";

    /**
     * The files to read.
     *
     * @param leftOut the files that hold data but no edges of the graph
     */
    public record Selection(List<String> paths, List<String> leftOut) {}

    private Folders() {}

    /** Returns the paths of all files in and below a folder, relative to that folder and with forward slashes. */
    public static List<String> list(Path folder) throws IOException {
        List<String> paths = new ArrayList<>();
        collect(folder, "", paths);
        return paths;
    }

    /**
     * Selects the graph's files among {@code paths}, sorted by name.
     *
     * @param folder the name of the folder or archive, for messages
     * @param entry the one file that the user wants, or null
     */
    public static Selection select(String folder, List<String> paths, @Nullable String entry) throws BadInputException {
        refuseTransactionalTable(folder, paths);
        List<String> data = paths.stream()
                .filter(path -> !isHidden(path))
                .filter(path -> !DOCUMENT.matcher(Source.plainName(path)).matches())
                .sorted(Comparator.comparing(path -> path.replace('/', '\0')))
                .toList();
        if (entry != null) {
            List<String> named = paths.stream()
                    .filter(path -> path.equals(entry) || path.endsWith("/" + entry))
                    .toList();
            if (named.size() != 1) {
                throw new BadInputException(
                        folder,
                        "it holds " + (named.isEmpty() ? "no file " : "several files called ")
                                + BadInputException.quote(entry) + "; choose among "
                                + quotePaths(named.isEmpty() ? data : named));
            }
            return new Selection(named, List.of());
        }
        if (data.isEmpty()) {
            throw new BadInputException(folder, "it holds no files to read");
        }
        List<String> graph = ofCollection(data);
        return graph.isEmpty()
                ? new Selection(data, List.of())
                : new Selection(
                        graph,
                        data.stream().filter(path -> !graph.contains(path)).toList());
    }

    /** Returns whether a path lies in or names something that is left out of a folder, such as {@code _SUCCESS}. */
    public static boolean isHidden(String path) {
        return HIDDEN.matcher(path).matches();
    }

    /** Returns the file at {@code path} or, if {@code path} is a folder, its first selected file. */
    public static Source firstFile(Path path) throws IOException {
        return Source.OnDisk.checked(
                Files.isDirectory(path)
                        ? path.resolve(select(path.toString(), list(path), null)
                                .paths()
                                .getFirst())
                        : path);
    }

    /** Returns the first ten paths, quoted for a message. */
    public static String quotePaths(List<String> paths) {
        return paths.stream().limit(10).map(BadInputException::quote).collect(Collectors.joining(", "))
                + (paths.size() > 10 ? " and " + (paths.size() - 10) + " more" : "");
    }

    /** Returns a path's Hive partition columns: a folder {@code key=value} gives that value to all rows below it. */
    public static Map<String, String> partitions(String path) {
        Map<String, String> columns = new LinkedHashMap<>();
        for (String folder : path.substring(0, path.lastIndexOf('/') + 1).split("/", -1)) {
            int equals = folder.indexOf('=');
            if (equals > 0) {
                String value = folder.substring(equals + 1);
                columns.put(unescape(folder.substring(0, equals)), value.equals(HIVE_NULL) ? "" : unescape(value));
            }
        }
        return columns;
    }

    private static String unescape(String text) {
        try {
            return URLDecoder.decode(text.replace("+", "%2B"), StandardCharsets.UTF_8);
        } catch (IllegalArgumentException notEscaped) {
            return text;
        }
    }

    /** Returns the graph's files if the paths follow the naming of a well-known collection, or else an empty list. */
    private static List<String> ofCollection(List<String> paths) {
        Set<String> names = paths.stream().map(Source::plainName).collect(Collectors.toSet());
        Predicate<String> isGraph;
        if (names.contains("edge.csv") && names.contains("num-node-list.csv")) {
            // The Open Graph Benchmark.
            isGraph = name -> name.equals("edge.csv");
        } else if (names.stream().anyMatch(name -> name.startsWith("meta.") || name.startsWith("ent."))) {
            // KONECT.
            isGraph = name -> name.startsWith("out.");
        } else if (names.stream()
                .anyMatch(name -> name.endsWith(".e") && names.contains(name.replaceFirst("e$", "v")))) {
            // Graphalytics, whose folders also hold the expected results.
            isGraph = name -> name.endsWith(".e") || name.endsWith(".v");
        } else if (names.stream().anyMatch(ATTRIBUTES.asMatchPredicate())) {
            isGraph = ATTRIBUTES.asMatchPredicate().negate();
        } else {
            // The SuiteSparse Matrix Collection puts NAME_coord.mtx and the like beside NAME.mtx.
            isGraph = name -> name.endsWith(".mtx")
                    && names.stream()
                            .allMatch(
                                    other -> other.equals(name) || other.startsWith(name.replaceFirst("\\.mtx$", "_")));
        }
        return paths.stream()
                .filter(path -> isGraph.test(Source.plainName(path)))
                .toList();
    }

    /** Refuses a Delta Lake, Hudi or Iceberg table: its files include deleted rows, and only its log tells which. */
    private static void refuseTransactionalTable(String folder, List<String> paths) throws BadInputException {
        for (String path : paths) {
            String within = "/" + path;
            String kind = within.contains("/_delta_log/")
                    ? "a Delta Lake"
                    : within.contains("/.hoodie/")
                            ? "an Apache Hudi"
                            : within.matches(".*/metadata/[^/]*metadata\\.json(\\.gz)?") ? "an Apache Iceberg" : null;
            if (kind != null) {
                throw new BadInputException(
                        folder,
                        "it is " + kind + " table, whose files may hold deleted rows;"
                                + " export its current rows as plain Parquet, for example with Spark's write.parquet, and read that");
            }
        }
    }

    private static void collect(Path folder, String prefix, List<String> into) throws IOException {
        List<Path> entries;
        try (Stream<Path> listing = Files.list(Source.OnDisk.checked(folder).path())) {
            entries = listing.toList();
        }
        for (Path entry : entries) {
            String path = prefix + entry.getFileName();
            if (!Files.isDirectory(entry)) {
                into.add(path);
            } else if (isHidden(path)) {
                // A hidden folder is listed without its files, since only its presence matters.
                into.add(path + "/");
            } else {
                collect(entry, path + "/", into);
            }
        }
    }
}
