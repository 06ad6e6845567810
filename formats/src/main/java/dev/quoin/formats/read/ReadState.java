package dev.quoin.formats.read;

import dev.quoin.formats.input.FormulaGuard;
import dev.quoin.memory.Region;
import dev.quoin.memory.workers.WorkerPool;
import dev.quoin.partitioner.columns.ColumnCollector;
import dev.quoin.partitioner.columns.ColumnInput;
import dev.quoin.partitioner.edges.EdgeBuffer;
import dev.quoin.partitioner.edges.EdgeRules;
import dev.quoin.partitioner.edges.MergeRule;
import dev.quoin.partitioner.edges.ReadReport;
import dev.quoin.partitioner.edges.ReciprocalRule;
import dev.quoin.partitioner.ids.Ids;
import dev.quoin.partitioner.ids.TextIndex;
import dev.quoin.partitioner.text.BadInputException;
import java.util.Collections;
import java.util.EnumMap;
import java.util.LinkedHashMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Objects;
import java.util.Set;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** The state of one read, which all its files and threads share. */
public final class ReadState implements ReadNotes {
    /** The approximate memory that a vertex needs, from reading its id to building a layout. */
    private static final long BYTES_PER_VERTEX = 48;
    /** No real graph that is too large for memory has more vertices than this for each edge. */
    private static final long VERTICES_PER_EDGE = 64;

    public final ReadRequest request;
    public final WorkerPool workers;
    public final EdgeBuffer edgeBuffer;
    public final Region region;
    public final ColumnInput columns;

    public final StringIds stringIds = new StringIds();

    /** True while a workbook is read, in whose text only a string that looks like a number stands in quotes. */
    public volatile boolean quotesDeclareStrings;

    /** True if only a table of vertices is read, whose ids will get their side later. */
    public boolean allowsBareIds;

    /** Null unless the input refers to a loaded graph, and builds none. */
    private @Nullable ListSink list;

    private String vertexIdName = "";

    private final @Nullable EdgeSink[] sinks;
    private boolean declaredTextIds;
    private boolean hasEdgeTable;
    private volatile boolean hasExponentIds;
    private @Nullable Ends ends;
    private final Map<String, String> details = new LinkedHashMap<>();
    private final Set<String> notes = new LinkedHashSet<>();
    private @Nullable Boolean directed;
    private @Nullable Boolean weighted;
    private ReciprocalRule reciprocal = ReciprocalRule.MERGE;
    private @Nullable String idSpaces;
    private @Nullable Boolean statedDirected;
    private boolean simple;

    /** The largest vertex count that a file has declared for each side. The ids start at {@link #firstNumber}. */
    private final Map<Side, Long> declaredVertices = new EnumMap<>(Side.class);

    private int firstNumber = 1;
    private boolean notedTextId;
    private volatile @Nullable TextIndex numberedNames;

    /** The names of the endpoint columns in a file, and whether they are standard ones or the user's choice. */
    private record Ends(String file, List<String> names, boolean sure) {}

    public ReadState(
            ReadRequest request, WorkerPool workers, EdgeBuffer edgeBuffer, ColumnInput columns, Region region) {
        this.columns = columns;
        this.request = request;
        this.workers = workers;
        this.edgeBuffer = edgeBuffer;
        this.region = region;
        this.sinks = new EdgeSink[workers.threads()];
    }

    /** Sends the rows to {@code sink} instead of the edge buffer. There must be one worker. */
    public void listInto(ListSink sink) {
        list = sink;
        sinks[0] = sink;
    }

    /** Returns the sink of {@link #listInto}, or null. */
    public @Nullable ListSink list() {
        return list;
    }

    /** Returns the name of the column of ids in the last table of vertices, which is empty if that has no header. */
    public String vertexIdName() {
        return vertexIdName;
    }

    /** Returns the sink to which a worker adds what it reads. */
    public synchronized EdgeSink sink(int worker) {
        EdgeSink sink = sinks[worker];
        if (sink == null) {
            sink = new EdgeSink(edgeBuffer, request.textIds(), columns);
            sinks[worker] = sink;
        }
        return sink;
    }

    @Override
    public synchronized void detail(String name, Object value) {
        details.putIfAbsent(name, value.toString());
    }

    /** Corrects a detail, which keeps its place among the others. */
    public synchronized void replaceDetail(String name, Object value) {
        details.put(name, value.toString());
    }

    @Override
    public synchronized void note(String note) {
        notes.add(note);
    }

    /** Notes, once, that a text id was found among integer ids, since it may be a typing error. */
    public synchronized void noteTextId(String id) {
        if (!notedTextId) {
            notedTextId = true;
            note("all ids are text, since " + BadInputException.quote(id)
                    + " is no plain whole number; --ids integer finds its line");
        }
    }

    /** Records whether a file's edges are directed and weighted. All files that have edges must agree. */
    public void declareKind(String file, boolean isDirected, boolean isWeighted) throws BadInputException {
        if (request.directed() == null && directed != null && directed != isDirected) {
            throw new BadInputException(
                    file,
                    "its edges are " + (isDirected ? "directed" : "undirected")
                            + " and those before it are not; choose with --directed or --undirected");
        }
        if (weighted != null && weighted != isWeighted) {
            throw new BadInputException(
                    file,
                    "it has " + (isWeighted ? "weights" : "no weights")
                            + ", unlike the files before it; choose one file with --entry, or if all hold edges, ignore their weights with --no-weights");
        }
        directed = isDirected;
        weighted = isWeighted;
    }

    /** Records the names of a file's endpoint columns. Where those are guessed, all files must have the same. */
    public void declareEnds(String file, String source, String target, boolean sure) throws BadInputException {
        if (list != null) {
            list.nameColumns(List.of(source, target), sure);
        }
        Ends own = new Ends(
                file,
                Stream.of(source, target)
                        .map(name -> name.toLowerCase(Locale.ROOT))
                        .toList(),
                sure);
        if (own.names.contains("")) {
            return;
        }
        if (ends != null && !(sure && ends.sure) && !ends.names.equals(own.names)) {
            throw otherColumns(file, ends.file);
        }
        ends = ends != null ? ends : own;
    }

    /** Returns the error for a file whose columns differ from those of an earlier one. */
    public static BadInputException otherColumns(String file, String earlier) {
        return new BadInputException(
                file,
                "its columns are not those of " + earlier
                        + ", so the files are not parts of one graph; give only the file of edges, or name it with --entry");
    }

    /** Records that a file is a table with an edge in each row, and has some. */
    public void declareEdgeTable() {
        hasEdgeTable = true;
    }

    public boolean hasEdgeTable() {
        return hasEdgeTable;
    }

    /** Records that an id in exponent form was read as an integer. */
    public void declareExponentIds() {
        hasExponentIds = true;
    }

    /**
     * Returns whether an id such as {@code 1e+05} in a table of vertices is an integer, as it would be among the edges
     * so far.
     */
    public boolean mayHaveExponentIds() {
        return request.textIds() == null && !declaredTextIds && (hasExponentIds || edgeBuffer.holdsOnlyWholeNumbers());
    }

    /** Records that the ids are text even if all are whole numbers, unless the user says otherwise. */
    public void declareTextIds() {
        declaredTextIds = true;
    }

    /** Returns whether {@link FormulaGuard guards} were removed from any table so far. */
    public synchronized boolean removedGuards() {
        return notes.contains(FormulaGuard.NOTE);
    }

    /** Returns the field of each wanted edge column in a table with these names, or throws if the table lacks one. */
    public int[] edgeFields(List<String> names) {
        ColumnCollector edges = columns.edges();
        if (edges == null) {
            return new int[0];
        }
        int[] fields = edges.fieldsOf(names);
        edges.requireAll();
        return fields;
    }

    /**
     * Returns the field of each wanted vertex column, or {@code Column#NONE}. {@code isUsersTable} is true for that of
     * {@code --vertices}.
     */
    public int[] vertexFields(List<String> names, int idField, boolean isUsersTable) {
        vertexIdName =
                idField < 0 || idField >= names.size() || names.get(idField).matches("\\d+") ? "" : names.get(idField);
        if (list != null) {
            list.nameColumns(List.of(vertexIdName), true);
        }
        ColumnCollector vertices = columns.vertices();
        if (vertices != null && isUsersTable && columns.wholeVertexTable()) {
            vertices.want(IntStream.range(0, names.size())
                    .filter(field -> field != idField)
                    .mapToObj(names::get)
                    .toList());
        }
        return vertices == null ? new int[0] : vertices.fieldsOf(names);
    }

    /** Records what the format means by two reciprocal rows. */
    public void declareReciprocal(ReciprocalRule rule) {
        reciprocal = rule;
    }

    /** Records the direction that a metadata file states, which overrules the direction of the edge files' format. */
    public void stateDirection(boolean isDirected) {
        statedDirected = isDirected;
    }

    /** Records that the format treats repeated edges as one edge. */
    public void declareSimple() {
        simple = true;
    }

    /**
     * Records the id spaces that a file declares, and returns whether its sources and targets are read as two id
     * spaces.
     *
     * @param spaces the names of the two spaces, which all files must share; empty if the file declares none
     */
    public boolean declareIdSpaces(String file, String spaces) throws BadInputException {
        if (idSpaces != null && !idSpaces.equals(spaces) && !request.bipartite()) {
            throw new BadInputException(
                    file, "its ids belong to other id spaces than those of the files before it; read it alone");
        }
        idSpaces = spaces;
        return request.bipartite() || !spaces.isEmpty();
    }

    /**
     * Declares the vertices 1 to {@code count}, even those without edges. A count above the limit is refused at once.
     */
    public void declareVertices(Side side, long count) {
        declaredVertices.merge(side, (long) Ids.checkCount(count), Math::max);
    }

    /**
     * Gives the vertices from 1 on these ids. The input must be one file, since the numbers of any other would mean
     * something else.
     */
    public synchronized void nameNumberedVertices(TextIndex names) {

        numberedNames = names;
    }

    /** Returns the token of a vertex that its format numbers from 1. */
    public int numberedToken(EdgeSink sink, Side side, long number) {
        TextIndex names = numberedNames;
        return names == null ? sink.token(side, number) : sink.token(side, names, (int) number - 1);
    }

    public boolean namesNumberedVertices() {
        return numberedNames != null;
    }

    /** Makes the ids of the vertices from {@link #declareVertices} start at 0 instead of 1. */
    public void numberFromZero() {
        firstNumber = 0;
    }

    /**
     * Refuses many vertices with few edges unless they fit the budget: a few bytes of header must not fill the disk.
     */
    public void checkDeclared(long vertices, long edges) {
        if (vertices > VERTICES_PER_EDGE * edges) {
            region.budget().require(vertices * BYTES_PER_VERTEX);
        }
    }

    public ReadReport finish(String firstFile) throws BadInputException {
        checkDeclared(
                declaredVertices.values().stream().mapToLong(Long::longValue).sum(), edgeBuffer.edgeCount());
        EdgeSink numbered = sink(0);
        declaredVertices.forEach((side, count) -> {
            for (long id = firstNumber, end = count + firstNumber; id < end; id++) {
                numbered.addVertex(numberedToken(numbered, side, id));
            }
        });
        String utf8Id = null;
        String legacyId = null;
        for (EdgeSink sink : sinks) {
            if (sink != null) {

                utf8Id = utf8Id != null ? utf8Id : sink.utf8Id();
                legacyId = legacyId != null ? legacyId : sink.legacyId();
            }
        }
        if (legacyId != null && utf8Id != null) {
            throw new BadInputException(
                    firstFile,
                    "the id " + BadInputException.quote(utf8Id) + " is UTF-8 and " + BadInputException.quote(legacyId)
                            + " is not; save it in one encoding, or set --encoding");
        }
        if (legacyId != null) {
            details.put("encoding", "windows-1252");
            note("ids such as " + BadInputException.quote(legacyId)
                    + " are not UTF-8 and were read as Windows-1252; --encoding overrules that");
        }
        return new ReadReport(
                edgeRules(),
                Boolean.TRUE.equals(weighted),
                hasTextIds(firstFile),
                Collections.unmodifiableMap(details),
                List.copyOf(notes));
    }

    private boolean hasTextIds(String file) throws BadInputException {
        return request.textIds() != null
                ? request.textIds()
                : declaredTextIds
                        || stringIds.mustBeText(
                                file, request.bipartite() || (idSpaces != null && !idSpaces.isEmpty()), this::note);
    }

    private EdgeRules edgeRules() {
        boolean stated = Objects.requireNonNullElse(statedDirected, !Boolean.FALSE.equals(directed));
        boolean isDirected = Objects.requireNonNullElse(request.directed(), stated);
        ReciprocalRule asked = request.reciprocal();
        if (isDirected && asked != null) {
            note("--reciprocal has no effect on a directed graph; --undirected makes it undirected");
        }
        boolean formatDecides = asked == null || reciprocal == ReciprocalRule.LISTED_TWICE;
        MergeRule merge = simple && request.merge() == MergeRule.KEEP ? MergeRule.MAX : request.merge();
        return new EdgeRules(isDirected, formatDecides ? reciprocal : Objects.requireNonNull(asked), merge);
    }
}
