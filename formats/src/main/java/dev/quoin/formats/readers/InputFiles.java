package dev.quoin.formats.readers;

import dev.quoin.formats.input.Archive;
import dev.quoin.formats.input.Content;
import dev.quoin.formats.input.Folders;
import dev.quoin.formats.input.RowSplitter;
import dev.quoin.formats.input.Source;
import dev.quoin.formats.read.ReadRequest;
import dev.quoin.formats.table.TextSample;
import dev.quoin.partitioner.text.BadInputException;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.Set;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/**
 * The files to read, after the user's folders or one archive have been expanded.
 *
 * @param notes messages for the user about files that were left out or combined
 * @param listed whether the user named each file, rather than a folder or an archive
 */
public record InputFiles(List<Source> sources, List<String> notes, boolean listed) {
    public static InputFiles of(Source source) {
        return new InputFiles(List.of(source), List.of(), true);
    }

    /** Returns the files at {@code paths}, replacing each folder by the files that {@link Folders} selects in it. */
    public static InputFiles at(List<Path> paths, ReadRequest request) throws IOException {
        List<Source> sources = new ArrayList<>();
        List<String> notes = new ArrayList<>();
        for (Path path : paths) {
            if (!Files.isDirectory(path)) {
                sources.add(Source.OnDisk.checked(path));
                continue;
            }
            Folders.Selection selection = Folders.select(path.toString(), Folders.list(path), request.entry());
            for (String file : selection.paths()) {
                sources.add(new Source.OnDisk(
                        Source.OnDisk.checked(path.resolve(file)).path(), Folders.partitions(file)));
            }
            notes.addAll(notes(path.toString(), selection, sources.getLast()));
        }
        return new InputFiles(sources, notes, paths.stream().noneMatch(Files::isDirectory));
    }

    /**
     * Returns an archive's selected files: the first by name, which may hold the only header, then the rest in stored
     * order.
     */
    static InputFiles in(Archive archive, @Nullable String entry) throws IOException {
        Folders.Selection selection = Folders.select(archive.name(), archive.paths(), entry);
        Set<String> selected = Set.copyOf(selection.paths());
        List<Source> sources = Stream.concat(
                        Stream.of(selection.paths().getFirst()),
                        archive.paths().stream().filter(selected::contains))
                .distinct()
                .<Source>map(path -> new Source.Archived(archive, path))
                .toList();
        return new InputFiles(sources, notes(archive.name(), selection, sources.getFirst()), false);
    }

    /** Returns what the user should know about a selection, of which {@code selected} is one file. */
    public static List<String> notes(String folder, Folders.Selection selection, Source selected) throws IOException {
        if (selection.leftOut().isEmpty()) {
            return areNamedAlike(selection.paths())
                    ? List.of()
                    : List.of("these files were read as one graph: " + Folders.quotePaths(selection.paths())
                            + "; --entry chooses one");
        }
        refuseSetOfGraphs(folder, selected);
        return List.of("the graph is in " + Folders.quotePaths(selection.paths()) + ", and these were not read: "
                + Folders.quotePaths(selection.leftOut()));
    }

    /** Returns whether the names differ only in numbers and hashes, as part files do, or form a Graphalytics pair. */
    private static boolean areNamedAlike(List<String> paths) {
        return paths.stream()
                        .map(path ->
                                Source.plainName(path).replaceAll("[0-9a-f]*[0-9][0-9a-f]*|[0-9a-f]{4}|\\.[ev]$", ""))
                        .distinct()
                        .count()
                < 2;
    }

    /**
     * Rejects an Open Graph Benchmark data set of many small graphs. Such a set keeps all graphs in one file, each
     * numbered from 0, and lists their sizes in a file beside it.
     */
    private static void refuseSetOfGraphs(String folder, Source edges) throws IOException {
        Optional<Source> sizes = edges.sibling("num-node-list.csv.gz").or(() -> edges.sibling("num-node-list.csv"));
        if (sizes.isPresent()) {
            try (Content content = Content.open(sizes.get(), _ -> {})) {
                if (new TextSample(content, RowSplitter.BLANKS).rows.size() > 1) {
                    throw new BadInputException(
                            folder, "it is a set of many graphs that share their vertex numbers, not one graph");
                }
            }
        }
    }
}
