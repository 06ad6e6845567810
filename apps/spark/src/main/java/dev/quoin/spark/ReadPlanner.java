package dev.quoin.spark;

import dev.quoin.formats.input.Folders;
import dev.quoin.formats.input.Source;
import dev.quoin.formats.input.Split;
import dev.quoin.formats.read.ReadRequest;
import dev.quoin.formats.readers.InputFiles;
import dev.quoin.spark.HadoopSource.FileSplit;
import java.io.IOException;
import java.nio.file.NoSuchFileException;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.stream.LongStream;
import org.apache.hadoop.conf.Configuration;
import org.apache.hadoop.fs.FileStatus;
import org.apache.hadoop.fs.FileSystem;
import org.apache.hadoop.fs.Path;
import org.jspecify.annotations.Nullable;

/** Chooses the files of an input as one machine does, and shares them out among {@link ReadTask}s. */
final class ReadPlanner {
    /** Opening a file counts as reading this many bytes, and no split is smaller. */
    private static final long MIN_SPLIT_BYTES = 4 << 20;

    private final Configuration hadoop;
    private final ReadRequest request;
    private final List<FileSplit> files = new ArrayList<>();

    /** @param input a file, a folder or a glob */
    ReadPlanner(String input, ReadRequest request, Configuration hadoop) throws IOException {
        this.request = request;
        this.hadoop = hadoop;
        Path pattern = new Path(input);
        FileSystem system = pattern.getFileSystem(hadoop);
        FileStatus[] matches = system.globStatus(pattern);
        if (matches == null || matches.length == 0) {
            throw new NoSuchFileException(input, null, "no such file or folder");
        }
        for (FileStatus match : matches) {
            String name = matches.length == 1 && match.getPath().getName().equals(pattern.getName())
                    ? pattern.toString()
                    : match.getPath().toString();
            if (match.isDirectory()) {
                addFolder(system, match, name);
            } else if (matches.length == 1 || !match.getPath().getName().matches("[._].*")) {
                files.add(new FileSplit(match.getPath().toUri(), name, match.getLen(), Map.of(), Split.WHOLE, false));
            }
        }
    }

    /**
     * Returns tasks of at most about {@code maxBytes} each, and as many as there are {@code cores} if the input allows.
     */
    List<ReadTask> tasks(long maxBytes, int cores) throws IOException {
        FileSplit first = firstEdgeTable();
        // The edges of Graphalytics are checked against its list of vertices.
        if (first == null
                || files.stream().anyMatch(file -> Source.plainName(file.name()).endsWith(".v"))) {
            return List.of(new ReadTask(List.copyOf(files), files.size() == 1));
        }
        long total =
                files.stream().mapToLong(file -> file.size() + MIN_SPLIT_BYTES).sum();
        long taskBytes = Math.max(MIN_SPLIT_BYTES, Math.min(maxBytes, total / cores));
        List<ReadTask> tasks = new ArrayList<>();
        List<FileSplit> splits = new ArrayList<>();
        long bytes = 0;
        boolean isPastFirst = false;
        for (FileSplit file : files) {
            for (FileSplit split : splits(file, taskBytes)) {
                if (splits.isEmpty() && isPastFirst) {
                    splits.add(first.with(Split.SAMPLE, false));
                }
                if (split.ofLines() && split.split().from() > 0) {
                    splits.add(file.with(Split.SAMPLE, false));
                }
                splits.add(split);
                bytes += Math.min(split.split().to(), file.size())
                        - split.split().from()
                        + MIN_SPLIT_BYTES;
                if (bytes >= taskBytes) {
                    tasks.add(new ReadTask(List.copyOf(splits), files.size() == 1));
                    splits.clear();
                    bytes = 0;
                }
            }
            isPastFirst |= file.equals(first);
        }
        if (!splits.isEmpty()) {
            tasks.add(new ReadTask(List.copyOf(splits), files.size() == 1));
        }
        return tasks;
    }

    private @Nullable FileSplit firstEdgeTable() throws IOException {
        for (FileSplit file : files) {
            if (sample(file).hasEdgeTable()) {
                return file;
            }
        }
        return null;
    }

    /** Cuts a large table of edges, if it is Parquet or a text that is read as it lies. */
    private List<FileSplit> splits(FileSplit file, long bytes) {
        if (file.size() <= bytes || file.hasHadoopCodec()) {
            return List.of(file);
        }
        ReadTask.Findings sample;
        try {
            sample = sample(file);
        } catch (IOException refusedAlone) {
            // It may continue an earlier file. If not, its task will say so.
            return List.of(file);
        }
        Map<String, String> details = sample.details();
        if (!sample.hasEdgeTable()
                || details.containsKey("compression")
                || !details.getOrDefault("encoding", "utf-8").equals("utf-8")
                || details.getOrDefault("delimiter", "").contains("::")) {
            return List.of(file);
        }
        return LongStream.iterate(0, from -> from < file.size(), from -> from + bytes)
                .mapToObj(from -> file.with(new Split(from, from + bytes), details.containsKey("delimiter")))
                .toList();
    }

    private ReadTask.Findings sample(FileSplit file) throws IOException {
        return new ReadTask(List.of(file.with(Split.SAMPLE, false)), files.size() == 1).survey(request, hadoop);
    }

    private void addFolder(FileSystem system, FileStatus folder, String name) throws IOException {
        Map<String, FileStatus> found = new LinkedHashMap<>();
        list(system, folder, "", found);
        Folders.Selection selection = Folders.select(name, List.copyOf(found.keySet()), null);
        for (String path : selection.paths()) {
            FileStatus file = Objects.requireNonNull(found.get(path));
            files.add(new FileSplit(
                    file.getPath().toUri(),
                    name + "/" + path,
                    file.getLen(),
                    Folders.partitions(path),
                    Split.WHOLE,
                    false));
        }
        InputFiles.notes(name, selection, new HadoopSource(files.getLast(), hadoop))
                .forEach(TableColumns.LOG::note);
    }

    /** Lists the files as {@link Folders#list} does. */
    private static void list(FileSystem system, FileStatus folder, String prefix, Map<String, FileStatus> into)
            throws IOException {
        for (FileStatus entry : system.listStatus(folder.getPath())) {
            String path = prefix + entry.getPath().getName();
            if (entry.isDirectory() && !Folders.isHidden(path)) {
                list(system, entry, path + "/", into);
            } else {
                into.put(entry.isDirectory() ? path + "/" : path, entry);
            }
        }
    }
}
