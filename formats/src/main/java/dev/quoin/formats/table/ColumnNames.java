package dev.quoin.formats.table;

import dev.quoin.formats.read.ReadRequest;
import dev.quoin.partitioner.text.BadInputException;
import java.util.Arrays;
import java.util.List;
import java.util.Locale;
import java.util.Objects;
import java.util.Optional;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/** Infers a column's role from its name, ignoring letter case and punctuation. */
public final class ColumnNames {
    /** The standard names of the endpoint columns. Where several occur, the first in the list wins. */
    static final List<String> SOURCES = withSuffixes("source", "src", "from", "node1", "vertex1", "id1", "startid");

    static final List<String> TARGETS = withSuffixes(
            "target", "dst", "to", "dest", "destination", "tgt", "trg", "node2", "vertex2", "id2", "endid");

    /** Names that could well mean something else, so that they count only when nothing better is found. */
    static final List<String> LIKELY_SOURCES = List.of("start", "origin", "u", "i");

    static final List<String> LIKELY_TARGETS = List.of("end", "v", "j");

    /** The names of a weight, the best first. The last is the STRING database's. */
    public static final List<String> WEIGHTS =
            list("weight weights edgeweight w wt cost distance dist length value strength combinedscore");

    private static final List<String> INDEXES =
            List.of("", "unnamed0", "index", "indexlevel0", "rownumber", "rowid", "rownames");
    private static final List<String> ID_WORDS =
            list("id ids idx index key uid guid osmid pmid pubmed taxid geneid code");
    private static final List<String> TIME_WORDS = list("time timestamp ts date datetime at year month day hour");
    private static final List<String> LABEL_NAMES =
            list("type predicate relation relationship rel interaction edgetype kind label");

    /** Neo4j's and Gremlin's headers add a type or an id space to a name, as in {@code :START_ID(Person)}. */
    private static final Pattern NEO4J_END = Pattern.compile("(?i)[^:]*:(START_ID|END_ID)(?:\\((.*)\\))?");

    private static final Pattern TYPED = Pattern.compile("(?i)(.+):(?:int|long|short|float|double|string)");
    private static final Pattern WORD = Pattern.compile("\\p{Lu}+(?!\\p{Ll})|\\p{Lu}?\\p{Ll}+|\\p{L}+|\\d+");

    private ColumnNames() {}

    /**
     * Returns whether {@code fields} name the columns of an edge, by standard names or by those that the user chose.
     */
    public static boolean namesEndpoints(List<String> fields, ReadRequest request) {
        List<String> chosen =
                request.columns().stream().filter(column -> !isPosition(column)).toList();
        if (!chosen.isEmpty() && chosen.stream().allMatch(name -> indexOf(fields, name) != Columns.NONE)) {
            return true;
        }
        boolean source = find(fields, SOURCES) != Columns.NONE;
        boolean target = find(fields, TARGETS) != Columns.NONE;
        return (source && target) || ((source || target) && isEndAndWeight(fields));
    }

    /**
     * Returns the columns of two standard names that belong together, such as {@code src} and {@code dst}. They
     * outweigh a lone {@code source}, which may name a fact's origin.
     */
    static Optional<Columns> matchingEnds(List<String> names) {
        List<String> plain = names.stream().map(ColumnNames::plain).toList();
        return list("source/target src/dst from/to node1/node2 vertex1/vertex2 id1/id2 origin/destination").stream()
                .map(pair -> pair.split("/", -1))
                .map(pair -> new Columns(plain.indexOf(pair[0]), plain.indexOf(pair[1]), Columns.NONE))
                .filter(ends -> ends.source() >= 0 && ends.target() >= 0)
                .findFirst();
    }

    /** Returns whether the names are those of a table of vertices as Gephi writes it. */
    static boolean startWithIdAndLabel(List<String> names) {
        return names.size() > 1
                && plain(names.get(0)).equals("id")
                && List.of("label", "name").contains(plain(names.get(1)))
                && NamePair.among(names, _ -> true).isEmpty();
    }

    /** Returns whether there are only two columns and one is the weight, so that an endpoint is missing. */
    static boolean isEndAndWeight(List<String> names) {
        return names.size() == 2 && find(names, List.of("weight")) != Columns.NONE;
    }

    /** Returns the column of the first {@code wanted} name that occurs in {@code names}, or {@link Columns#NONE}. */
    public static int find(List<String> names, List<String> wanted) {
        List<String> plain = names.stream().map(ColumnNames::plain).toList();
        return wanted.stream()
                .mapToInt(plain::indexOf)
                .filter(column -> column >= 0)
                .findFirst()
                .orElse(Columns.NONE);
    }

    /** Returns the column with the name that the user gave, or {@link Columns#NONE}. */
    static int indexOf(List<String> names, String name) {
        return names.contains(name)
                ? names.indexOf(name)
                : IntStream.range(0, names.size())
                        .filter(column -> names.get(column).equalsIgnoreCase(name.strip()))
                        .findFirst()
                        .orElse(Columns.NONE);
    }

    static boolean isPosition(String choice) {
        return choice.matches("\\d{1,9}");
    }

    /** Returns whether the names merely number the columns, as the default names of pandas and Spark do. */
    static boolean areDefaultNames(List<String> names) {
        return Stream.of("", "_c")
                .anyMatch(prefix -> IntStream.range(0, names.size())
                        .allMatch(i -> names.get(i).equals(prefix + i)));
    }

    /** Returns whether a column is a data frame's index. */
    static boolean isIndex(String name) {
        return INDEXES.contains(plain(name));
    }

    /** Returns whether a column's name marks it as an id, so that its numbers are not measurements. */
    public static boolean isId(String name) {
        return words(name).stream().anyMatch(ID_WORDS::contains);
    }

    public static boolean isTime(String name) {
        List<String> words = words(name);
        return !words.isEmpty() && TIME_WORDS.contains(words.getLast());
    }

    /** Returns whether a column says what kind of edge a row is. */
    static boolean isLabel(String name) {
        return LABEL_NAMES.contains(plain(name));
    }

    /** Returns the id space that a Neo4j header declares for an endpoint, or an empty string. */
    static String idSpace(String name) {
        Matcher end = NEO4J_END.matcher(name);
        return end.matches() ? Objects.requireNonNullElse(end.group(2), "") : "";
    }

    /** Splits a name into lower-case words and numbers: {@code userId_2} has three. */
    static List<String> words(String name) {
        return WORD.matcher(name)
                .results()
                .map(word -> word.group().toLowerCase(Locale.ROOT))
                .toList();
    }

    /** Returns a name in lower case, without punctuation or a declared type. */
    public static String plain(String name) {
        String bare = name;
        if (name.indexOf(':') >= 0) {
            Matcher end = NEO4J_END.matcher(name);
            Matcher typed = TYPED.matcher(name);
            bare = end.matches() ? end.group(1) : typed.matches() ? typed.group(1) : name;
        }
        StringBuilder plain = new StringBuilder();
        bare.toLowerCase(Locale.ROOT)
                .codePoints()
                .filter(Character::isLetterOrDigit)
                .forEach(plain::appendCodePoint);
        return plain.toString();
    }

    /** Returns the end of a message that says how to leave out the rows without a value in a column. */
    public static String adviceOnMissing(String name) {
        String column = name.matches("(?i)(?!(and|or|not|in|is|null)$)[a-z_][\\w.]*")
                ? name
                : "\\\"" + name.replace("\"", "\\\"\\\"") + "\\\"";
        return name.isEmpty() || name.chars().anyMatch(Character::isISOControl)
                ? ""
                : "; to skip such rows, add --where \"" + column + " is not null\"";
    }

    /** Returns the first 20 names, quoted for a message. */
    public static String quoted(List<String> names) {
        return names.stream().limit(20).map(BadInputException::quote).collect(Collectors.joining(", "));
    }

    static List<String> list(String words) {
        return List.of(words.split(" ", -1));
    }

    private static List<String> withSuffixes(String... stems) {
        return Stream.of("", "id", "node", "nodeid", "vertex", "vertexid")
                .flatMap(suffix -> Arrays.stream(stems).map(stem -> stem + suffix))
                .toList();
    }
}
