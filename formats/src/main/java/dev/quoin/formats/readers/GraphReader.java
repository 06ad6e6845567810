package dev.quoin.formats.readers;

import dev.quoin.formats.input.Archive;
import dev.quoin.formats.input.Compression;
import dev.quoin.formats.input.Content;
import dev.quoin.formats.input.DecodedText;
import dev.quoin.formats.input.Source;
import dev.quoin.formats.input.Split;
import dev.quoin.formats.input.ZipArchive;
import dev.quoin.formats.read.FileFormat;
import dev.quoin.formats.read.ListSink;
import dev.quoin.formats.read.ReadRequest;
import dev.quoin.formats.read.ReadState;
import dev.quoin.formats.table.TextSample;
import dev.quoin.formats.table.VertexRows;
import dev.quoin.memory.Region;
import dev.quoin.memory.workers.WorkerPool;
import dev.quoin.partitioner.columns.ColumnInput;
import dev.quoin.partitioner.edges.EdgeBuffer;
import dev.quoin.partitioner.edges.ReadReport;
import dev.quoin.partitioner.store.StoreFormat;
import dev.quoin.partitioner.text.BadInputException;
import java.io.IOException;
import java.nio.charset.StandardCharsets;
import java.nio.file.Path;
import java.util.Collections;
import java.util.EnumSet;
import java.util.List;
import java.util.Locale;
import java.util.Objects;
import java.util.Optional;
import java.util.Set;
import java.util.concurrent.atomic.AtomicLong;
import java.util.function.DoubleConsumer;
import java.util.function.LongConsumer;
import org.jspecify.annotations.Nullable;

/**
 * Reads the files of one graph into an edge buffer. It opens archives, and hands each file to the reader of its format.
 */
public final class GraphReader {
    /** Formats in which one file is a whole graph. A folder or an archive may not mix them with another format. */
    private static final Set<FileFormat> WHOLE_GRAPHS = EnumSet.of(
            FileFormat.GRAPHML,
            FileFormat.GEXF,
            FileFormat.GML,
            FileFormat.PAJEK,
            FileFormat.DOT,
            FileFormat.GDF,
            FileFormat.XLSX,
            FileFormat.NPZ,
            FileFormat.BVGRAPH,
            FileFormat.JSON);

    private final ReadState state;
    private final ReadRequest request;
    private final LongConsumer progress;
    private final InputFiles files;

    /** Whether the whole input is the one file that this reader reads. */
    private final boolean onlyFile;

    /**
     * The {@code --entry} name to look for in an archive or a workbook; null if there is none or it was already
     * applied.
     */
    private final @Nullable String entry;

    private final TextReader textReader;
    private final Set<FileFormat> formats = EnumSet.noneOf(FileFormat.class);
    private @Nullable Parquet parquet;

    private GraphReader(InputFiles files, boolean onlyFile, ReadState state, LongConsumer progress) {
        this.files = files;
        this.state = state;
        this.request = state.request;
        this.progress = progress;
        this.onlyFile = onlyFile && files.sources().size() == 1;
        entry = files.listed() ? request.entry() : null;
        textReader = new TextReader(state, this.onlyFile);
    }

    /**
     * Reads {@code files}, one open at a time.
     *
     * @param progress is called with the byte count of each read, from any thread
     */
    public static ReadReport read(
            InputFiles files,
            ReadRequest request,
            EdgeBuffer edgeBuffer,
            ColumnInput columns,
            WorkerPool workers,
            Region parent,
            LongConsumer progress)
            throws IOException {
        try (Region scratch = parent.child()) {
            ReadState state = new ReadState(request, workers, edgeBuffer, columns, scratch);
            new GraphReader(files, true, state, progress).readAll();
            Path vertices = request.vertices();
            if (vertices != null) {
                readVertexTable(vertices, state);
            }
            return state.finish(files.sources().getFirst().name());
        }
    }

    /**
     * Reads some files or {@linkplain Split splits} of a larger input into {@code state}, which the caller then
     * finishes.
     *
     * @param onlyFile whether the whole input is one file
     */
    public static void readPart(List<Source> sources, boolean onlyFile, ReadState state) throws IOException {
        new GraphReader(new InputFiles(sources, List.of(), false), onlyFile, state, _ -> {}).readAll();
    }

    /** Reads the user's table of vertices, which may be a folder of parts. */
    static void readVertexTable(Path table, ReadState state) throws IOException {
        InputFiles parts = InputFiles.at(List.of(table), ReadRequest.DETECT);
        GraphReader reader = new GraphReader(parts, false, state, _ -> {});
        for (Source source : parts.sources()) {
            reader.readVertices(source);
        }
    }

    private void readAll() throws IOException {
        files.notes().forEach(state::note);
        boolean asked = request.format() == FileFormat.GRAPHALYTICS;
        boolean mayPair = asked || request.format() == null;
        List<Source> all = mayPair ? Graphalytics.completePairs(files.sources(), asked) : files.sources();
        for (Source source : all) {
            if (readIfBvGraph(source)) {
                continue;
            }
            boolean listsVertices = mayPair && Graphalytics.isVertexFile(source);
            if (listsVertices) {
                Graphalytics.readProperties(source, state);
            }
            try (Content content = Content.open(source, progress)) {
                read(content, listsVertices);
            }
        }
        if (all.size() > 1) {
            state.detail("files", all.size());
        }
    }

    /**
     * A BVGraph has no magic, and its first bytes may be those of any other format, so it is recognised before it is
     * opened.
     */
    private boolean readIfBvGraph(Source source) throws IOException {
        boolean mayBe = (request.format() == null || request.format() == FileFormat.WEBGRAPH)
                && entry == null
                && source.name().endsWith(BvGraphFile.SUFFIX);
        Optional<BvGraphFile> file = mayBe ? BvGraphFile.of(source) : Optional.empty();
        if (file.isPresent()) {
            recordFormat(FileFormat.BVGRAPH, source.name());
            file.get().read(state, progress);
        }
        return file.isPresent();
    }

    private void read(Content content, boolean listsVertices) throws IOException {
        FileFormat format = request.format();
        Split split = content.source().split();
        if (split.from() > 0 && !isParquet(content)) {
            textReader.readSplit(content);
        } else if (Archive.isZip(content) || Archive.isTar(content)) {
            if (!split.isSample()) {
                readArchive(content);
            }
        } else if (entry != null) {
            throw new BadInputException(content.name(), "it is no folder, archive or workbook; leave out --entry");
        } else if (format == FileFormat.PARQUET || (format == null && isParquet(content))) {
            recordFormat(FileFormat.PARQUET, content);
            readParquet(content, onlyFile ? Parquet.Role.ONLY_FILE : Parquet.Role.ONE_OF_SEVERAL);
        } else if (content.startsWith(StoreFormat.MAGIC)) {
            throw new BadInputException(
                    content.name(), "it is a store, which must be given alone, by its path, and not compressed");
        } else if (format == FileFormat.XLSX || format == FileFormat.NPZ) {
            throw new BadInputException(
                    content.name(),
                    "it is not an " + format + " file, which starts as a zip file does; leave out --format");
        } else if (format == FileFormat.BINARY) {
            recordFormat(format, content);
            BinaryEdges.read(content, state);
        } else {
            readText(content, listsVertices);
        }
    }

    private void readText(Content content, boolean listsVertices) throws IOException {
        DecodedText decoded = DecodedText.of(content, request.encoding());
        if (decoded.looksBinary()) {
            if (request.format() != null || !content.source().plainName().matches(".*\\.(bin|binary|bel)")) {
                ForeignFormats.refuse(content);
                if (content.source().plainName().endsWith(BvGraphFile.SUFFIX)) {
                    throw new BadInputException(
                            content.name(),
                            "it may be a BVGraph, which must lie unpacked beside its .properties file, and takes no --format");
                }
                throw new BadInputException(
                        content.name(),
                        "it is neither text nor a format that Quoin knows;"
                                + " for text in an unusual encoding set --encoding, and only if it is pairs of 32-bit ids, --format binary");
            }
            recordFormat(FileFormat.BINARY, content);
            if (!content.source().split().isSample()) {
                BinaryEdges.read(content, state);
            }
            return;
        }
        if (listsVertices) {
            recordFormat(FileFormat.GRAPHALYTICS, content);
            textReader.readVertexFile(decoded.content());
        } else {
            textReader.read(decoded, format -> recordFormat(format, content));
        }
        state.detail(
                "encoding",
                Objects.requireNonNullElse(decoded.encoding(), StandardCharsets.UTF_8)
                        .name()
                        .toLowerCase(Locale.ROOT));
    }

    private void readArchive(Content content) throws IOException {
        try (Archive archive = Archive.open(content, state.region.spillFolder())) {
            List<String> paths = archive.paths();
            if (archive instanceof ZipArchive zip && isWorkbook(zip)) {
                recordFormat(FileFormat.XLSX, content);
                readWorkbook(zip, workbook -> workbook.readEdges(entry, textReader::readSheet));
            } else if (archive instanceof ZipArchive
                    && !paths.isEmpty()
                    && paths.stream().allMatch(path -> path.endsWith(".npy"))) {
                recordFormat(FileFormat.NPZ, content);
                FormatOptions.check(FileFormat.NPZ, content.name(), request);
                SparseArrays.read(archive, state);
            } else if (paths.contains("mimetype") && paths.contains("content.xml")) {
                throw new BadInputException(
                        content.name(), "it is an OpenDocument file, which is not read; save it as .xlsx or CSV");
            } else if (content.source() instanceof Source.Archived) {
                throw new BadInputException(
                        content.name(), "it is an archive within an archive; unpack the outer one first");
            } else {
                new GraphReader(InputFiles.in(archive, entry), onlyFile, state, _ -> {}).readAll();
                state.detail("archive", archive instanceof ZipArchive ? "zip" : "tar");
                recordCompression(content);
            }
        }
        progress.accept(remainingBytes(content));
    }

    private static boolean isWorkbook(ZipArchive zip) {
        return zip.paths().contains("[Content_Types].xml")
                && zip.paths().stream().anyMatch(path -> path.startsWith("xl/"));
    }

    private void readWorkbook(ZipArchive zip, Workbook.Body body) throws IOException {
        try {
            Workbook.read(zip, state, body);
        } catch (NoClassDefFoundError e) {
            throw BadInputException.missingLibrary(zip.name(), FileFormat.XLSX, "org.dhatim:fastexcel-reader");
        }
    }

    private static boolean isParquet(Content content) {
        return content.startsWith("PAR1\25") || content.source().plainName().endsWith(".parquet");
    }

    /** Reads Parquet through a local file, because its metadata lies at the end and cannot be streamed. */
    private void readParquet(Content content, Parquet.Role role) throws IOException {
        long bytes = remainingBytes(content);
        AtomicLong reported = new AtomicLong();
        DoubleConsumer done = share -> {
            long read = (long) (share * (double) bytes);
            progress.accept(read - reported.getAndSet(read));
        };
        try {
            parquet = parquet != null ? parquet : new Parquet(state);
            parquet.read(content, role, done);
        } catch (NoClassDefFoundError e) {
            throw BadInputException.missingLibrary(content.name(), "Parquet", "dev.hardwood:hardwood-core");
        }
        done.accept(1);
    }

    private void readVertices(Source source) throws IOException {
        try (Content content = Content.open(source, _ -> {})) {
            if (isParquet(content)) {
                readParquet(content, Parquet.Role.VERTICES);
            } else if (Archive.isZip(content)) {
                try (Archive archive = Archive.open(content, state.region.spillFolder())) {
                    if (!(archive instanceof ZipArchive zip && isWorkbook(zip))) {
                        throw notATable(content);
                    }
                    readWorkbook(zip, workbook -> workbook.readVertices());
                }
            } else {
                DecodedText text = DecodedText.of(content, request.encoding());
                Optional<FileFormat> format =
                        startsWithListedId(text.content()) ? Optional.empty() : Detection.declared(text.content());
                if (text.looksBinary()
                        || format.filter(declared -> declared != FileFormat.JSON)
                                .isPresent()) {
                    throw notATable(content);
                } else if (format.isPresent()) {
                    readJsonVertices(text.content());
                } else {
                    VertexRows.read(text.content(), true, state);
                }
            }
        }
    }

    /** A list whose first line is an id is plain text, whatever its name or that id suggests. */
    private boolean startsWithListedId(Content text) {
        ListSink list = state.list();
        return list != null
                && new TextSample(text, (byte) '\t').rows.stream().limit(1).anyMatch(row -> list.knows(row.field(0)));
    }

    private void readJsonVertices(Content text) throws IOException {
        try {
            JsonVertices.read(text, state);
        } catch (NoClassDefFoundError e) {
            throw BadInputException.missingLibrary(text.name(), FileFormat.JSON, TextReader.JSON_LIBRARY);
        }
    }

    private static BadInputException notATable(Content content) {
        return new BadInputException(
                content.name(), "--vertices and lists of ids take a table as text, JSON, Parquet or xlsx");
    }

    /**
     * Returns the size of the rest of a file, whose progress must be reported if it is read directly instead of through
     * {@code content}.
     */
    private static long remainingBytes(Content content) throws IOException {
        return Math.max(0, content.source().size() - content.head().length);
    }

    private void recordFormat(FileFormat format, Content content) throws BadInputException {
        recordFormat(format, content.name());
        recordCompression(content);
    }

    private void recordFormat(FileFormat format, String file) throws BadInputException {
        boolean repeatsBvGraph = !formats.add(format) && format == FileFormat.BVGRAPH;
        if (!files.listed() && repeatsBvGraph) {
            throw new BadInputException(
                    file, "it lies beside another BVGraph, which may be its transpose; give one .graph file");
        }
        if (!files.listed() && formats.size() > 1 && !Collections.disjoint(formats, WHOLE_GRAPHS)) {
            throw new BadInputException(
                    file,
                    "it lies among files of another format, which may hold the same graph again;"
                            + " choose one with --entry");
        }
        state.detail("format", format);
    }

    private void recordCompression(Content content) {
        if (content.compression() != Compression.NONE) {
            state.detail("compression", content.compression());
        }
    }
}
