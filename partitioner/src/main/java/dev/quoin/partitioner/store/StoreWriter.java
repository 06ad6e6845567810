package dev.quoin.partitioner.store;

import dev.quoin.memory.IntArray;
import dev.quoin.memory.LongArray;
import dev.quoin.memory.files.CheckedWriter;
import dev.quoin.memory.files.FreeSpace;
import dev.quoin.memory.files.Section;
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
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.SortedMap;
import java.util.TreeMap;
import java.util.function.BiConsumer;
import java.util.stream.Stream;
import org.agrona.BitUtil;
import org.jspecify.annotations.Nullable;

/** Writes a graph to a store file, either completely or not at all. */
public final class StoreWriter {
    private StoreWriter() {}

    /** Writes the ids and the grid, and the rows and the routes unless they are null. Edge columns and routes need the rows. */
    public static void write(
            GraphData data,
            StoredGrid grid,
            @Nullable InOutRows rows,
            @Nullable RouteIndex routes,
            Path path,
            WorkerPool workers)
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
        put(byKind, SectionKind.INDEX_OF_VERTEX, List.of(grid.indexOfVertex(), grid.vertexOfIndex()));
        put(byKind, SectionKind.GRID_COLUMNS, grid.grid().sections());
        put(byKind, SectionKind.OUT_DEGREES, List.of(grid.outDegrees()));
        if (rows != null) {
            put(byKind, SectionKind.IN_OFFSETS, rows.in().sections());
            put(byKind, SectionKind.OUT_OFFSETS, directed ? rows.out().sections() : List.of());
            put(byKind, SectionKind.ROUTE_NODES, routes == null ? List.of() : routes.sections());
        }
        ColumnSections.add(data.columns(), directed, byKind);
        List<Section> sections = new ArrayList<>(byKind.values());
        int headerBytes = StoreFormat.FIXED_BYTES + sections.size() * StoreFormat.entryBytes(StoreFormat.VERSION);
        long bodyBytes = padded(headerBytes)
                + sections.stream().mapToLong(section -> padded(section.size())).sum();
        sections.addFirst(Section.of(header(data, byKind, headerBytes, bodyBytes)));
        List<Section> body = sections.stream()
                .flatMap(section ->
                        Stream.of(section, Section.of(new byte[(int) (padded(section.size()) - section.size())])))
                .toList();
        Phase.run(
                "writing the store",
                () -> CheckedWriter.write(path, StoreFormat.pieceShift(StoreFormat.VERSION), body, workers));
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
        long kind = List.of(SectionKind.values()).indexOf(first);
        for (Section section : sections) {
            byKind.put(kind++, section);
        }
    }

    private static byte[] header(GraphData data, SortedMap<Long, Section> sections, int headerBytes, long bodyBytes) {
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
