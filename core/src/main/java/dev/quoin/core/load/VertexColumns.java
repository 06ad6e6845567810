package dev.quoin.core.load;

import static java.nio.charset.StandardCharsets.UTF_8;

import dev.quoin.core.filter.ColumnChoice;
import dev.quoin.formats.read.BareIds;
import dev.quoin.formats.read.ReadRequest;
import dev.quoin.formats.read.Side;
import dev.quoin.formats.readers.SideTables;
import dev.quoin.memory.LongArray;
import dev.quoin.memory.Region;
import dev.quoin.memory.UnsignedArray;
import dev.quoin.memory.spill.SpillableArray;
import dev.quoin.partitioner.columns.Column;
import dev.quoin.partitioner.columns.ColumnEncoding;
import dev.quoin.partitioner.columns.ColumnInput;
import dev.quoin.partitioner.columns.ValueType;
import dev.quoin.partitioner.edges.EdgeBuffer;
import dev.quoin.partitioner.ids.Ids;
import dev.quoin.partitioner.ids.TextIds;
import dev.quoin.partitioner.layout.LayoutCache;
import dev.quoin.partitioner.store.GraphData;
import dev.quoin.partitioner.subgraph.VertexJoin;
import dev.quoin.partitioner.subgraph.VertexTableCheck;
import dev.quoin.partitioner.text.BadInputException;
import java.io.IOException;
import java.lang.foreign.MemorySegment;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Objects;
import java.util.Set;
import java.util.function.IntFunction;
import java.util.function.Supplier;
import java.util.function.ToDoubleFunction;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/**
 * Adds the columns of vertices that do not come with the edges: those of a table that is joined afterwards, and the
 * sides of a bipartite graph.
 */
final class VertexColumns {
    /** A table's bare ids are taken for those of a side if they have at least this Jaccard similarity with them. */
    private static final double MIN_FIT = 0.5;

    /**
     * Their similarity with the other side's must be less than this share of that, unless they are exactly the one
     * side's ids.
     */
    private static final double MAX_RIVAL_FIT = 0.7;

    private VertexColumns() {}

    /**
     * Returns the graph with these columns, of which it keeps those that {@code options} ask for. They live as long as
     * {@code cache}.
     *
     * @param table the table to join, or null
     */
    static GraphData complete(GraphData graph, @Nullable Path table, LoadSettings options, LayoutCache cache)
            throws IOException {
        ColumnChoice choice = options.columns();
        Set<String> existing = new LinkedHashSet<>(Column.names(graph.columns().vertices()));
        // A store's sides are made again, since the table may add vertices.
        boolean remakesSide = table != null && hasOwnSides(graph);
        GraphData joined = table == null
                ? graph
                : join(remakesSide ? withoutSides(graph) : graph, table, options, existing, cache);
        boolean wantsSide = remakesSide
                || (options.request().bipartite() && choice.vertexColumns() == null)
                || Column.find(choice.readOfVertices(), ColumnChoice.SIDE) != Column.NONE;
        if (wantsSide
                && Column.find(Column.names(joined.columns().vertices()), ColumnChoice.SIDE) == Column.NONE
                && (BareIds.areTwoSided(joined.ids()) || joined.ids().count() == 0)) {
            joined = withSides(joined, cache.region());
        }
        for (String name : choice.readOfVertices()) {
            if (Column.find(Column.names(joined.columns().vertices()), name) == Column.NONE) {
                throw new IllegalArgumentException(choice.unknownVertexColumn(
                        name, existing, options.request().vertices() != null));
            }
        }
        return joined;
    }

    /** Adds the names of the table's columns to {@code existing}. */
    private static GraphData join(
            GraphData graph, Path file, LoadSettings options, Set<String> existing, LayoutCache cache)
            throws IOException {
        ReadRequest request = options.request();
        boolean twoSided = request.bipartite() || BareIds.areTwoSided(graph.ids());
        try (Region scratch = cache.region().child()) {
            EdgeBuffer ids = new EdgeBuffer(scratch);
            ColumnInput columns = options.columns().ofVertexTable(ids.pages());
            SideTables.Vertices read = SideTables.readVertices(
                    file,
                    request.withVertices(
                            null, twoSided ? request.textIds() : Boolean.valueOf(graph.textIds()), twoSided),
                    ids,
                    columns,
                    cache.workers(),
                    scratch);
            existing.addAll(Objects.requireNonNull(columns.vertices()).offered());
            Ids listed = read.table().ids();
            List<String> notes = new ArrayList<>(read.table().notes());
            Side side = twoSided ? sideOfBareIds(graph, read, file, notes) : Side.BOTH;
            IntFunction<String> idOfRow = row -> {
                String id = listed.text(row);
                return Side.of(id) == Side.BOTH ? side.prefix() + id : id;
            };
            GraphData joined = new VertexJoin(graph, cache).with(read.table(), idOfRow);
            if (!read.table().columns().vertices().isEmpty()
                    && listed.count() > 0
                    && graph.ids().count() > 0
                    && joined.ids().count() - graph.ids().count() == listed.count()) {
                notes.add(
                        VertexTableCheck.mismatch(idOfRow.apply(0), graph.ids().text(0)));
            }
            return joined.withNotes(notes);
        }
    }

    /** Decides by the name of the column of ids, or else by which side has those ids. */
    private static Side sideOfBareIds(GraphData graph, SideTables.Vertices read, Path file, List<String> notes)
            throws BadInputException {
        Ids listed = read.table().ids();
        Supplier<Stream<String>> bare =
                () -> IntStream.range(0, listed.count()).mapToObj(listed::text).filter(id -> Side.of(id) == Side.BOTH);
        Side named = BareIds.sideNamed(read.idName(), graph.reading());
        long count = named == Side.BOTH ? bare.get().count() : 0;
        if (count == 0) {
            return named;
        }
        ToDoubleFunction<Side> fit = side -> {
            long shared = bare.get()
                    .filter(id -> graph.ids().indexOf(side.prefix() + id) >= 0)
                    .count();
            return shared == 0 ? 0 : (double) shared / (double) (count + BareIds.count(graph.ids(), side) - shared);
        };
        double left = fit.applyAsDouble(Side.LEFT);
        double right = fit.applyAsDouble(Side.RIGHT);
        double rival = Math.min(left, right);
        double best = Math.max(left, right);
        boolean isClear =
                best > rival && (rival == 0 || best == 1 || (best >= MIN_FIT && rival < MAX_RIVAL_FIT * best));
        if (!isClear) {
            throw new BadInputException(
                    file.toString(), BareIds.doubt(bare.get().findFirst().orElseThrow()));
        }
        Side side = left > right ? Side.LEFT : Side.RIGHT;
        if (rival > 0) {
            notes.add("the ids in " + BadInputException.quote(String.valueOf(file.getFileName())) + " were read as "
                    + side.prefix()
                    + "ID, since they fit that side best; a column named 'left' or 'right' overrules that");
        }
        return side;
    }

    private static boolean hasOwnSides(GraphData graph) {
        return graph.columns().vertices().stream()
                        .anyMatch(column -> column.name().equals(ColumnChoice.SIDE)
                                && column.dictionary() != null
                                && column.dictionary().count() == 2
                                && column.dictionary().indexOf("left") == 0
                                && column.dictionary().indexOf("right") == 1)
                && BareIds.areTwoSided(graph.ids());
    }

    private static GraphData withoutSides(GraphData graph) {
        return graph.with(graph.columns()
                .withVertices(graph.columns().vertices().stream()
                        .filter(column -> !column.name().equals(ColumnChoice.SIDE))
                        .toList()));
    }

    private static GraphData withSides(GraphData graph, Region region) {
        int vertices = graph.ids().count();
        LongArray offsets = region.longs(3);
        offsets.write(0, new long[] {0, "left".length(), "leftright".length()}, 0, 3);
        TextIds names = new TextIds(
                offsets, SpillableArray.copyOf(MemorySegment.ofArray("leftright".getBytes(UTF_8)), region), region);
        // The ids are sorted, so those of the left side come first.
        MemorySegment codes = SpillableArray.zeros(vertices, region);
        codes.fill((byte) 2)
                .asSlice(0, vertices == 0 ? 0 : BareIds.count(graph.ids(), Side.LEFT))
                .fill((byte) 1);
        Column sides = Column.of(
                ColumnChoice.SIDE,
                ValueType.TEXT,
                ColumnEncoding.ofDictionary(2),
                new UnsignedArray(codes, Byte.BYTES),
                names,
                region);
        return graph.with(graph.columns()
                .withVertices(Stream.concat(graph.columns().vertices().stream(), Stream.of(sides))
                        .toList()));
    }
}
