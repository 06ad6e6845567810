package dev.quoin.core.version;

import static java.nio.charset.StandardCharsets.UTF_8;

import dev.quoin.partitioner.columns.RawValues;
import dev.quoin.partitioner.columns.ValueType;
import dev.quoin.partitioner.conditions.Condition;
import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.HashSet;
import java.util.Iterator;
import java.util.List;
import java.util.Set;
import org.jspecify.annotations.Nullable;

/**
 * The changes of a {@link dev.quoin.core.Batch} as bytes, the form in which they are also journalled and logged.
 * docs/durable-graphs.md describes it. Immutable.
 */
public final class EditBatch {
    /** The kinds of change. Logs hold their places in this list, so new kinds go at the end. */
    public enum Kind {
        ADD_VERTEX,
        REMOVE_VERTEX,
        ADD_EDGE,
        REMOVE_EDGES,
        REMOVE_LIGHTEST_EDGE,
        REMOVE_EDGE,
        SET_WEIGHT,
        PUT_EDGE,
        /** Sets the marker, which stands in the place of an integer id. */
        MARKER,
        /** Sets values of edges, and keeps their weights. */
        SET_VALUES,
        /** Adds a column, whose name stands in the place of an id. Like the next kind, it has a batch of its own. */
        ADD_EDGE_COLUMN,
        ADD_VERTEX_COLUMN,
        /** Removes the edges that pass a condition. A log has the removals of those edges in its place. */
        REMOVE_WHERE;

        boolean hasTarget() {
            return this == ADD_EDGE || this == PUT_EDGE || removesEdges() || updatesEdges();
        }

        public boolean removesEdges() {
            return this == REMOVE_EDGES || this == REMOVE_LIGHTEST_EDGE || this == REMOVE_EDGE;
        }

        public boolean updatesEdges() {
            return this == SET_WEIGHT || this == SET_VALUES;
        }
    }

    private static final int KIND_BITS = 0x3F;
    private static final int TEXT = 0x40;
    private static final int WEIGHTED = 0x80;
    /** The first byte of a value, which belongs to the change before it. */
    private static final byte VALUE = 0x3F;
    /**
     * The first byte of a value that limits an update to the edges that have it. After a removal, every value does
     * that.
     */
    private static final byte MATCH = 0x3E;
    /** The first byte of an edge to which a removal is limited. */
    private static final byte LISTED = 0x3D;

    // The types of a value.
    private static final byte MISSING = 0;
    private static final byte INTEGER = 1;
    private static final byte REAL = 2;
    private static final byte TIME = 3;
    private static final byte STRING = 4;

    private static final List<Kind> KINDS = List.of(Kind.values());

    private final byte[] bytes;
    private final List<Condition> conditions;

    /** Takes over bytes that {@link #bytes()} has returned for a batch without conditions. */
    public EditBatch(byte[] bytes) {
        this(bytes, List.of());
    }

    private EditBatch(byte[] bytes, List<Condition> conditions) {
        this.bytes = bytes;
        this.conditions = conditions;
    }

    /** Returns the condition of each {@link Kind#REMOVE_WHERE}, whose integer id is a place in this list. */
    List<Condition> conditions() {
        return conditions;
    }

    /** The caller must not change the array. */
    public byte[] bytes() {
        return bytes;
    }

    Iterable<Edit> edits() {
        return Reader::new;
    }

    /** Returns the batch that adds a column. */
    public static EditBatch of(NewColumn column) {
        Builder batch = new Builder();
        batch.add(column.ofEdges() ? Kind.ADD_EDGE_COLUMN : Kind.ADD_VERTEX_COLUMN, column.name(), "", Double.NaN);
        batch.reserve(1);
        batch.buffer.put((byte) (INTEGER + List.of(ValueType.values()).indexOf(column.type())));
        return batch.build();
    }

    /** Returns the column that this batch adds, or null if it is an ordinary batch. */
    public @Nullable NewColumn newColumn() {
        Kind first = bytes.length == 0 ? null : KINDS.get(bytes[0] & KIND_BITS);
        return first != Kind.ADD_EDGE_COLUMN && first != Kind.ADD_VERTEX_COLUMN
                ? null
                : new NewColumn(
                        first == Kind.ADD_EDGE_COLUMN,
                        new String(bytes, 1 + Character.BYTES, bytes.length - 2 - Character.BYTES, UTF_8),
                        List.of(ValueType.values()).get(bytes[bytes.length - 1] - INTEGER));
    }

    /** Returns the same changes, followed by a marker. */
    public EditBatch withMarker(long marker) {
        Builder marked = new Builder();
        marked.copy(bytes, 0, bytes.length);
        marked.conditions.addAll(conditions);
        marked.add(Kind.MARKER, marker, marker, Double.NaN);
        return marked.build();
    }

    /** Collects changes. Not thread-safe. */
    public static final class Builder {
        private final List<Condition> conditions = new ArrayList<>();
        private ByteBuffer buffer = ByteBuffer.allocate(256).order(ByteOrder.LITTLE_ENDIAN);

        /** Adds a change. Its weight is NaN if none was given, and a change of a vertex ignores the target. */
        public void add(Kind kind, long source, long target, double weight) {
            start(kind, 0, weight, 2 * Long.BYTES).putLong(source);
            if (kind.hasTarget()) {
                buffer.putLong(target);
            }
        }

        /** As {@link #add(Kind, long, long, double)}, with checked text ids. */
        public void add(Kind kind, String source, String target, double weight) {
            byte[] first = source.getBytes(UTF_8);
            byte[] second = target.getBytes(UTF_8);
            start(kind, TEXT, weight, 2 * Character.BYTES + first.length + second.length)
                    .putChar((char) first.length)
                    .put(first);
            if (kind.hasTarget()) {
                buffer.putChar((char) second.length).put(second);
            }
        }

        /**
         * Adds a {@linkplain RawValues#canonical canonical} value to the last change, which sets it or else
         * {@code matches} it.
         */
        public void addValue(String column, @Nullable Object value, boolean matches) {
            byte[] name = column.getBytes(UTF_8);
            byte[] text = value instanceof String given ? given.getBytes(UTF_8) : new byte[0];
            reserve(2 + Character.BYTES + name.length + Long.BYTES + text.length);
            buffer.put(matches ? MATCH : VALUE).putChar((char) name.length).put(name);
            switch (value) {
                case null -> buffer.put(MISSING);
                case String _ -> buffer.put(STRING).putChar((char) text.length).put(text);
                default ->
                    buffer.put(value instanceof Long ? INTEGER : value instanceof Double ? REAL : TIME)
                            .putLong(RawValues.of(value));
            }
        }

        public void addRemoval(Condition condition) {
            add(Kind.REMOVE_WHERE, conditions.size(), 0, Double.NaN);
            conditions.add(condition);
        }

        /**
         * Limits the last removal to the edges that have this {@linkplain ValueEditor#identity identity}, or another
         * that was listed.
         */
        void addListed(ByteBuffer identity) {
            reserve(1 + Integer.BYTES + identity.remaining());
            buffer.put(LISTED).putInt(identity.remaining()).put(identity.duplicate());
        }

        public EditBatch build() {
            return new EditBatch(Arrays.copyOf(buffer.array(), buffer.position()), List.copyOf(conditions));
        }

        /** Adds the changes in a range of another batch's bytes. */
        void copy(byte[] changes, int from, int to) {
            reserve(to - from);
            buffer.put(changes, from, to - from);
        }

        private void reserve(int most) {
            if (buffer.remaining() < most) {
                buffer = ByteBuffer.allocate(Math.addExact(buffer.capacity(), Math.max(most, buffer.capacity() / 2)))
                        .order(ByteOrder.LITTLE_ENDIAN)
                        .put(buffer.flip());
            }
        }

        private ByteBuffer start(Kind kind, int flags, double weight, int idBytes) {
            reserve(1 + Double.BYTES + idBytes);
            buffer.put((byte) (KINDS.indexOf(kind) | flags | (Double.isNaN(weight) ? 0 : WEIGHTED)));
            // Adding 0.0 turns -0.0 into 0.0, so that the two zeros sort as equal.
            return Double.isNaN(weight) ? buffer : buffer.putDouble(weight + 0.0);
        }
    }

    /** An id of a change: a number, or UTF-8 if {@code utf8} is not null. */
    @SuppressWarnings("ArrayRecordComponent")
    record Id(long number, byte @Nullable [] utf8) {}

    /** A value that a change sets, or by which it chooses its edges. */
    record Value(String column, @Nullable Object value, boolean matches) {}

    /**
     * One change. That of a vertex has it as its target too.
     *
     * @param weight 1 unless it is {@code weighted}
     * @param listed the {@linkplain ValueEditor#identity identities} of the edges to which a removal is limited, if
     *     there are any
     * @param start where the change lies in the bytes, up to {@code end}
     */
    record Edit(
            Kind kind,
            Id source,
            Id target,
            boolean weighted,
            double weight,
            List<Value> values,
            Set<ByteBuffer> listed,
            int start,
            int end) {}

    /** Goes through the changes in order. */
    private final class Reader implements Iterator<Edit> {
        private final ByteBuffer buffer = ByteBuffer.wrap(bytes).order(ByteOrder.LITTLE_ENDIAN);

        @Override
        public boolean hasNext() {
            return buffer.hasRemaining();
        }

        @Override
        public Edit next() {
            int start = buffer.position();
            int head = buffer.get();
            Kind kind = KINDS.get(head & KIND_BITS);
            boolean weighted = (head & WEIGHTED) != 0;
            double weight = weighted ? buffer.getDouble() : 1;
            Id source = readId(head);
            Id target = kind.hasTarget() ? readId(head) : source;
            List<Value> values = comesNext(VALUE) || comesNext(MATCH) ? readValues(kind) : List.of();
            Set<ByteBuffer> listed = comesNext(LISTED) ? readListed() : Set.of();
            return new Edit(kind, source, target, weighted, weight, values, listed, start, buffer.position());
        }

        private List<Value> readValues(Kind kind) {
            List<Value> values = new ArrayList<>(2);
            while (comesNext(VALUE) || comesNext(MATCH)) {
                boolean matches = buffer.get() == MATCH || kind.removesEdges();
                values.add(new Value(new String(readText(), UTF_8), readValue(), matches));
            }
            return values;
        }

        private Set<ByteBuffer> readListed() {
            Set<ByteBuffer> identities = new HashSet<>();
            while (comesNext(LISTED)) {
                byte[] identity =
                        new byte[buffer.position(buffer.position() + 1).getInt()];
                buffer.get(identity);
                identities.add(ByteBuffer.wrap(identity));
            }
            return identities;
        }

        private boolean comesNext(byte first) {
            return buffer.hasRemaining() && buffer.get(buffer.position()) == first;
        }

        private @Nullable Object readValue() {
            return switch (buffer.get()) {
                case MISSING -> null;
                case INTEGER -> RawValues.value(ValueType.INTEGER, buffer.getLong());
                case REAL -> RawValues.value(ValueType.REAL, buffer.getLong());
                case TIME -> RawValues.value(ValueType.TIME, buffer.getLong());
                default -> new String(readText(), UTF_8);
            };
        }

        private byte[] readText() {
            byte[] utf8 = new byte[buffer.getChar()];
            buffer.get(utf8);
            return utf8;
        }

        private Id readId(int head) {
            return (head & TEXT) != 0 ? new Id(0, readText()) : new Id(buffer.getLong(), null);
        }
    }
}
