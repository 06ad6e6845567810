package dev.quoin.formats.readers;

import dev.quoin.formats.input.Content;
import dev.quoin.formats.input.Source;
import dev.quoin.formats.input.WordReader;
import dev.quoin.formats.read.EdgeSink;
import dev.quoin.formats.read.ReadState;
import dev.quoin.formats.read.Side;
import dev.quoin.formats.read.TokenSet;
import dev.quoin.partitioner.ids.Ids;
import dev.quoin.partitioner.text.BadInputException;
import java.io.IOException;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Optional;
import java.util.Set;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.Stream;

/**
 * Reads the file pairs of LDBC Graphalytics: {@code NAME.v} lists the vertices, and {@code NAME.e} the edges. An
 * optional {@code NAME.properties} says whether the graph is directed.
 */
final class Graphalytics {
    private static final Pattern DIRECTED =
            Pattern.compile("(?im)^[ \\t]*graph\\.\\S*\\.directed\\s*[=:]\\s*(true|false)");

    private Graphalytics() {}

    static boolean isVertexFile(Source source) {
        return source.plainName().endsWith(".v");
    }

    /**
     * Returns the sources plus each one's {@code .v} or {@code .e} partner from the same folder, with vertex files
     * first.
     */
    static List<Source> completePairs(List<Source> sources, boolean required) throws BadInputException {
        Set<Source> partners = new LinkedHashSet<>();
        for (Source source : sources) {
            if (source instanceof Source.OnDisk onDisk) {
                Path path = onDisk.path();
                Matcher name = Pattern.compile("(.*?)(\\.[ev])?(\\.(?:gz|zst|bz2|xz))?")
                        .matcher(String.valueOf(path.getFileName()));
                if (name.matches() && name.group(2) != null) {
                    String other = name.group(1) + (name.group(2).equals(".e") ? ".v" : ".e");
                    Optional<Path> partner = Stream.of("", ".gz", ".zst", ".bz2", ".xz")
                            .map(suffix -> path.resolveSibling(other + suffix))
                            .filter(Files::isRegularFile)
                            .findFirst();
                    partner.ifPresent(found -> partners.add(new Source.OnDisk(found, source.partitions())));
                    if (partner.isEmpty() && sources.size() == 1 && (required || isVertexFile(source))) {
                        throw new BadInputException(source.name(), "its partner " + other + " is not beside it");
                    }
                }
            }
        }
        // A file that the user named twice is still read twice.
        if (!partners.isEmpty()) {
            sources.forEach(partners::remove);
        }
        return Stream.concat(sources.stream(), partners.stream())
                .sorted((one, other) -> Boolean.compare(isVertexFile(other), isVertexFile(one)))
                .toList();
    }

    /** Takes the graph's direction from the properties file beside {@code vertexFile}, if there is one. */
    static void readProperties(Source vertexFile, ReadState state) throws IOException {
        String name = vertexFile.name();
        Optional<Source> properties = vertexFile.sibling(
                name.substring(name.lastIndexOf('/') + 1).replaceFirst("(?i)\\.v(\\.\\w+)?$", ".properties"));
        if (properties.isPresent()) {
            try (Content content = Content.open(properties.get(), _ -> {})) {
                Matcher directed = DIRECTED.matcher(new String(content.head(), StandardCharsets.ISO_8859_1));
                if (directed.find()) {
                    state.stateDirection(directed.group(1).equalsIgnoreCase("true"));
                }
            }
        }
    }

    static void readVertices(Content content, TokenSet declared, ReadState state) throws IOException {
        WordReader words = new WordReader(content, Ids.MAX_ID_BYTES);
        EdgeSink sink = state.sink(0);
        try {
            // Whatever follows the id on its line is a property of the vertex.
            while (words.nextLine()) {
                if (words.nextWord()) {
                    int token = sink.token(Side.BOTH, words.word(), 0, words.length());
                    sink.addVertex(token);
                    declared.add(token);
                }
            }
        } catch (IllegalArgumentException e) {
            throw words.fault(String.valueOf(e.getMessage()));
        }
    }
}
