package dev.quoin.partitioner.store;

import dev.quoin.memory.IntArray;
import dev.quoin.memory.LongArray;
import dev.quoin.memory.Region;
import dev.quoin.memory.files.FreeSpace;
import dev.quoin.memory.files.Section;
import dev.quoin.memory.files.SectionWriter;
import dev.quoin.memory.workers.Phase;
import dev.quoin.memory.workers.WorkerPool;
import dev.quoin.partitioner.edges.GraphCounts;
import dev.quoin.partitioner.layout.StoredGrid;
import dev.quoin.partitioner.routes.RouteIndex;
import dev.quoin.partitioner.rows.GraphProfile;
import dev.quoin.partitioner.rows.InOutRows;
import java.io.IOException;
import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import java.nio.charset.StandardCharsets;
import java.nio.file.Path;
import java.util.Collection;
import java.util.EnumSet;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.SortedMap;
import java.util.TreeMap;
import java.util.function.BiConsumer;
import java.util.function.Supplier;
import java.util.stream.Stream;
import org.agrona.BitUtil;
import org.jspecify.annotations.Nullable;

/** Writes a graph to a store file, either completely or not at all. */
public final class StoreWriter {
    private static final int GRID_SECTIONS =
            EnumSet.range(SectionKind.GRID_COLUMNS, SectionKind.OUT_DEGREES).size();

    private StoreWriter() {}

    /**
     * Writes the ids and the grid, and the rows and the routes unless they are null. Edge columns and routes need the
     * rows. The grid is asked for once the rows are on their way to the disk.
     */
    public static void write(
            GraphData data,
            Supplier<StoredGrid> grid,
            @Nullable InOutRows rows,
            @Nullable RouteIndex routes,
            Path path,
            WorkerPool workers,
            Region scratch)
            throws IOException {
        StoreFormat.requireLittleEndian(path);
        boolean directed = data.profile().directed();
        SortedMap<Long, Section> byKind = new TreeMap<>();
        put(
                byKind,
                SectionKind.DESCRIPTION,
                List.of(
                        Section.of(description(data)),
                        data.ids().numbers(),
                        data.ids().utf8()));
        ColumnSections.add(data.columns(), directed, byKind);
        try (SectionWriter out = new SectionWriter(path, StoreFormat.pieceShift(StoreFormat.VERSION), workers)) {
            if (rows != null) {
                put(byKind, SectionKind.INDEX_OF_VERTEX, List.of(rows.indexOfVertex(), rows.vertexOfIndex()));
                put(byKind, SectionKind.IN_OFFSETS, rows.in().sections());
                put(byKind, SectionKind.OUT_OFFSETS, directed ? rows.out().sections() : List.of());
                put(byKind, SectionKind.ROUTE_NODES, routes == null ? List.of() : routes.sections());
                Section header = Section.of(new byte[headerBytes(byKind.size() + GRID_SECTIONS)]);
                Phase.run(
                        "writing the rows",
                        () -> out.writeEarly(
                                body(
                                        header,
                                        byKind.headMap(number(SectionKind.GRID_COLUMNS))
                                                .values()),
                                scratch));
            }
            StoredGrid built = grid.get();
            put(byKind, SectionKind.INDEX_OF_VERTEX, List.of(built.indexOfVertex(), built.vertexOfIndex()));
            put(byKind, SectionKind.GRID_COLUMNS, built.grid().sections());
            put(byKind, SectionKind.OUT_DEGREES, List.of(built.outDegrees()));
            Phase.run("writing the store", () -> out.finish(body(Section.of(header(data, byKind)), byKind.values())));
        }
    }

    /** Throws if the disk has no room even for the least that a store of this graph takes. */
    public static void requireSpace(GraphProfile profile, boolean withRows, Path path) throws IOException {
        long grid = profile.arcs() * (Character.BYTES + profile.weighting().bytes())
                + profile.vertices() * (LongArray.BYTES + 3 * IntArray.BYTES);
        FreeSpace.require(
                path, grid + (!withRows ? 0 : profile.directed() ? 2 * profile.rowBytes() : profile.rowBytes()));
    }

    /** Adds sections under consecutive kinds. */
    private static void put(Map<Long, Section> byKind, SectionKind first, List<Section> sections) {
        long kind = number(first);
        for (Section section : sections) {
            byKind.put(kind++, section);
        }
    }

    private static long number(SectionKind kind) {
        return List.of(SectionKind.values()).indexOf(kind);
    }

    /** Returns the header and the sections, each followed by its padding. */
    private static List<Section> body(Section header, Collection<Section> sections) {
        return Stream.concat(Stream.of(header), sections.stream())
                .flatMap(section ->
                        Stream.of(section, Section.of(new byte[(int) (padded(section.size()) - section.size())])))
                .toList();
    }

    private static int headerBytes(int sections) {
        return StoreFormat.FIXED_BYTES + sections * StoreFormat.entryBytes(StoreFormat.VERSION);
    }

    private static byte[] header(GraphData data, SortedMap<Long, Section> sections) {
        int headerBytes = headerBytes(sections.size());
        long bodyBytes = padded(headerBytes)
                + sections.values().stream()
                        .mapToLong(section -> padded(section.size()))
                        .sum();
        GraphCounts counts = data.profile().counts();
        ByteBuffer header = ByteBuffer.allocate(headerBytes)
                .order(ByteOrder.LITTLE_ENDIAN)
                .put(StoreFormat.magic())
                .putInt(StoreFormat.VERSION)
                .putInt((counts.directed() ? StoreFormat.DIRECTED : 0)
                        | (counts.weighted() ? StoreFormat.WEIGHTED : 0)
                        | (data.textIds() ? StoreFormat.TEXT_IDS : 0))
                .putLong(bodyBytes)
                .putInt(data.profile().vertices())
                .putInt(data.profile().chunks().shift())
                .putInt(data.profile().weighting().bytes())
                .putInt(sections.size())
                .putLong(counts.edges())
                .putLong(counts.selfLoops())
                .putLong(counts.parallelEdges())
                .putLong(counts.isolated())
                .putLong(counts.maxInDegree())
                .putLong(counts.maxOutDegree())
                .putDouble(counts.minWeight())
                .putDouble(counts.maxWeight());
        long offset = padded(headerBytes);
        for (Map.Entry<Long, Section> section : sections.entrySet()) {
            long size = section.getValue().size();
            header.putLong(section.getKey()).putLong(offset).putLong(size);
            offset += padded(size);
        }
        return header.array();
    }

    /** Encodes the description as alternating names and values, each ended by a NUL. A note has an empty name. */
    private static byte[] description(GraphData data) {
        StringBuilder text = new StringBuilder();
        BiConsumer<String, String> append = (name, value) ->
                text.append(name).append('\0').append(value.replace('\0', ' ')).append('\0');
        Map<String, String> reading = new LinkedHashMap<>(data.reading());
        reading.remove(StoreFormat.VERSION_DETAIL);
        reading.forEach(append);
        data.notes().stream()
                .filter(note -> !note.equals(StoreFormat.UPGRADE_NOTE))
                .forEach(note -> append.accept("", note));
        return text.toString().getBytes(StandardCharsets.UTF_8);
    }

    private static long padded(long size) {
        return BitUtil.align(size, StoreFormat.ALIGNMENT);
    }
}
