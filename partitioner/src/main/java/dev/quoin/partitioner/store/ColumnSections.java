package dev.quoin.partitioner.store;

import static java.nio.charset.StandardCharsets.UTF_8;

import dev.quoin.memory.files.Section;
import dev.quoin.partitioner.columns.Column;
import dev.quoin.partitioner.columns.ColumnEncoding;
import dev.quoin.partitioner.columns.GraphColumns;
import dev.quoin.partitioner.columns.ValueType;
import dev.quoin.partitioner.ids.TextIds;
import dev.quoin.partitioner.rows.GraphProfile;
import java.lang.foreign.ValueLayout;
import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;

/** The sections that hold a store's columns. docs/store.md describes them. */
final class ColumnSections {
    /**
     * Column {@code c} has the kinds from {@code FIRST_KIND + c * KINDS_PER_COLUMN} on. The edges' columns follow the
     * vertices'.
     */
    private static final long FIRST_KIND = 1 << 16;

    private static final int KINDS_PER_COLUMN = 8;
    private static final int HEADER = 0;
    private static final int CODES = 1;
    private static final int IN_CODES = 2;
    private static final int TEXT_OFFSETS = 3;
    private static final int TEXT = 4;
    private static final int HEADER_BYTES = 4 + 3 * Long.BYTES;

    private ColumnSections() {}

    static void add(GraphColumns columns, boolean directed, Map<Long, Section> sections) {
        long kind = FIRST_KIND;
        for (Column column : columns.vertices()) {
            add(column, false, kind, sections);
            kind += KINDS_PER_COLUMN;
        }
        for (int place = 0; place < columns.out().size(); place++, kind += KINDS_PER_COLUMN) {
            add(columns.out().get(place), true, kind, sections);
            if (directed) {
                sections.put(kind + IN_CODES, columns.in().get(place).codes());
            }
        }
    }

    /**
     * Takes the columns out of {@code sections}. Sections that contradict each other cause an
     * {@link IllegalArgumentException}.
     */
    static GraphColumns take(Map<Long, Section> sections, GraphProfile profile) {
        boolean directed = profile.directed();
        List<Column> vertices = new ArrayList<>();
        List<Column> out = new ArrayList<>();
        List<Column> in = new ArrayList<>();
        for (long kind = FIRST_KIND; sections.containsKey(kind + HEADER); kind += KINDS_PER_COLUMN) {
            Section described = take(sections, kind + HEADER);
            require(described.size() > HEADER_BYTES && described.size() < 1 << 20);
            ByteBuffer header = ByteBuffer.wrap(described.whole().toArray(ValueLayout.JAVA_BYTE))
                    .order(ByteOrder.LITTLE_ENDIAN);
            boolean ofEdges = header.get() != 0;
            int typeNumber = header.get();
            require(typeNumber >= 0 && typeNumber < ValueType.values().length);
            ValueType type = List.of(ValueType.values()).get(typeNumber);
            boolean complete = header.get() != 0;
            ColumnEncoding encoding =
                    new ColumnEncoding(header.get(), header.getLong(), header.getLong(), header.getLong());
            String name = UTF_8.decode(header).toString();
            TextIds dictionary = type == ValueType.TEXT
                    ? new TextIds(take(sections, kind + TEXT_OFFSETS), take(sections, kind + TEXT))
                    : null;
            require(dictionary == null || encoding.equals(ColumnEncoding.ofDictionary(dictionary.count())));
            for (int side = 0; side < (ofEdges && directed ? 2 : 1); side++) {
                Section codes = take(sections, kind + CODES + side);
                require(codes.size() == (ofEdges ? profile.arcs() : profile.vertices()) * encoding.width());
                (!ofEdges ? vertices : side == 0 ? out : in)
                        .add(new Column(name, type, encoding, complete, codes, dictionary));
            }
        }
        return new GraphColumns(List.copyOf(vertices), List.copyOf(out), List.copyOf(directed ? in : out));
    }

    private static void add(Column column, boolean ofEdges, long kind, Map<Long, Section> sections) {
        byte[] name = column.name().getBytes(UTF_8);
        ColumnEncoding encoding = column.encoding();
        sections.put(
                kind + HEADER,
                Section.of(ByteBuffer.allocate(HEADER_BYTES + name.length)
                        .order(ByteOrder.LITTLE_ENDIAN)
                        .put((byte) (ofEdges ? 1 : 0))
                        .put((byte) List.of(ValueType.values()).indexOf(column.type()))
                        .put((byte) (column.complete() ? 1 : 0))
                        .put((byte) encoding.form())
                        .putLong(encoding.base())
                        .putLong(encoding.step())
                        .putLong(encoding.lastCode())
                        .put(name)
                        .array()));
        sections.put(kind + CODES, column.codes());
        TextIds dictionary = column.dictionary();
        if (dictionary != null) {
            sections.put(kind + TEXT_OFFSETS, dictionary.numbers());
            sections.put(kind + TEXT, dictionary.utf8());
        }
    }

    private static Section take(Map<Long, Section> sections, long kind) {
        Section section = sections.remove(kind);
        if (section == null) {
            throw new IllegalArgumentException("a column lacks a section");
        }
        return section;
    }

    private static void require(boolean consistent) {
        if (!consistent) {
            throw new IllegalArgumentException("a column's sections contradict each other");
        }
    }
}
