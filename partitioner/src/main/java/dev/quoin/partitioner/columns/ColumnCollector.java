package dev.quoin.partitioner.columns;

import static java.nio.charset.StandardCharsets.UTF_8;

import dev.quoin.memory.IntArray;
import dev.quoin.memory.RealArray;
import dev.quoin.memory.Region;
import dev.quoin.memory.spill.PagePool;
import dev.quoin.memory.spill.SpillableArray;
import dev.quoin.memory.workers.WorkerPool;
import dev.quoin.partitioner.edges.ArcFeed;
import dev.quoin.partitioner.ids.Ids;
import dev.quoin.partitioner.text.BadInputException;
import dev.quoin.partitioner.text.BadRowException;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.BitSet;
import java.util.Collection;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.function.BiFunction;
import java.util.function.Consumer;
import java.util.function.Function;
import java.util.function.IntConsumer;
import java.util.function.LongPredicate;
import java.util.function.Predicate;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;

/**
 * Collects the columns of the edges, or of the vertices, while an input is read. Threads add rows through their own
 * {@link ValueWriter}.
 */
public final class ColumnCollector {
    public static final int MAX_COLUMNS = 500;

    private final PagePool pages;
    private final List<String> names = new ArrayList<>();

    /** Null where the values decide the type. */
    private final List<@Nullable ValueType> declaredTypes = new ArrayList<>();

    /** The types of columns that have no value, where the input gives them. */
    private final Map<Integer, ValueType> typesIfEmpty = new HashMap<>();

    private boolean notesReplacedValues = true;
    private Predicate<String> isOptional = _ -> false;
    private final BitSet found = new BitSet();

    /** The names that the input has, each with its column here or {@link Column#NONE}. */
    private final Map<String, Integer> offered = new LinkedHashMap<>();

    private final BiFunction<String, Collection<String>, String> unknown;
    private final List<ValueWriter> writers = new ArrayList<>();

    /** @param unknown gives the message for a wanted column that the input lacks, from the names that it has */
    public ColumnCollector(
            List<String> wanted, BiFunction<String, Collection<String>, String> unknown, PagePool pages) {
        this.pages = pages;
        this.unknown = unknown;
        wanted.forEach(this::add);
    }

    public synchronized ValueWriter writer() {
        writers.add(new ValueWriter(writers.size(), pages));
        return writers.getLast();
    }

    /** Lets the input lack the wanted columns whose names pass a test. {@link #vertices} then leaves them out. */
    public synchronized ColumnCollector optional(Predicate<String> test) {
        isOptional = test;
        return this;
    }

    /** Adds a column of a fixed type. */
    public synchronized void declare(String name, ValueType type) {
        if (name.isEmpty() || name.indexOf(0) >= 0 || Column.find(names, name) != Column.NONE) {
            throw new IllegalArgumentException(
                    "a column needs a name of its own, which " + BadInputException.quote(name) + " is not");
        }
        declaredTypes.set(add(name), type);
        found.set(names.size() - 1);
    }

    /** Sets a user's value in a declared column, in the last row of {@code writer}. */
    public void set(ValueWriter writer, String name, @Nullable Object value, String owners) {
        int column = Column.require(names, name, owners);
        ValueType type = Objects.requireNonNull(declaredTypes.get(column));
        Object converted = type.convert(name, RawValues.canonical(value));
        if (converted instanceof String text) {
            byte[] utf8 = text.getBytes(UTF_8);
            writer.setText(column, utf8, false);
        } else if (converted != null) {
            writer.setRaw(column, type, RawValues.of(converted));
        }
    }

    /** Returns the column for an attribute of the input, or {@link Column#NONE} if it is not wanted. */
    public synchronized int columnOf(String attribute) {
        Integer known = offered.get(attribute);
        return known != null ? known : offer(attribute, Column.find(names, attribute));
    }

    /** Records that the input has an attribute of this type, which counts if no row has a value for it. */
    public synchronized void expect(String attribute, ValueType type) {
        typesIfEmpty.put(columnOf(attribute), type);
    }

    /** Records that the format means a vertex's later value to replace an earlier one. */
    public synchronized void expectReplacedValues() {
        notesReplacedValues = false;
    }

    /** Adds those of a table's columns that have a name and are not wanted yet. */
    public synchronized void want(List<String> header) {
        for (String name : header) {
            if (!name.isEmpty() && name.indexOf(0) < 0 && Column.find(names, name) == Column.NONE) {
                int _ = add(name);
            }
        }
    }

    /** Returns, for each column here, its place in a table's header or {@link Column#NONE}. */
    public synchronized int[] fieldsOf(List<String> header) {
        int[] fields =
                names.stream().mapToInt(name -> Column.find(header, name)).toArray();
        header.stream().filter(name -> !name.isEmpty()).forEach(this::columnOf);
        IntStream.range(0, fields.length)
                .filter(column -> fields[column] != Column.NONE)
                .forEach(found::set);
        return fields;
    }

    /** Throws {@link BadRowException} if the input so far lacks a wanted column. */
    public synchronized void requireAll() {
        for (int column = found.nextClearBit(0); column < names.size(); column = found.nextClearBit(column + 1)) {
            if (!isOptional.test(names.get(column))) {
                throw new BadRowException(unknown.apply(names.get(column), offered.keySet()));
            }
        }
    }

    /** Returns the names of all columns that the input has. */
    public synchronized List<String> offered() {
        return List.copyOf(offered.keySet());
    }

    /**
     * Returns a feed whose weights are the numbers of the rows in {@link #edges}, from one whose weights are their
     * labels.
     */
    public ArcFeed numbered(ArcFeed labelled) {
        long[] firstRows = firstRows();
        return labelled.peek(arcs -> {
            for (int i = 0; i < arcs.count; i++) {
                long label = (long) arcs.weights[i];
                arcs.weights[i] = (double) (firstRows[(int) (label >>> ValueWriter.ROW_BITS)]
                        + (label & ((1L << ValueWriter.ROW_BITS) - 1)));
            }
        });
    }

    /**
     * Throws {@link BadRowException} if a row that lacks an end or its weight {@code passes}. Such rows then get the
     * weight 1.
     */
    public void requireIncompleteRowsGone(LongPredicate passes, EdgeTable table, Region region) {
        RealArray weights = table.weights();
        cells(writer -> writer.incomplete, region).forEach(true, (row, _, _, message, from, to) -> {
            if (passes.test(row)) {
                throw new BadRowException(new String(message, from, to - from, UTF_8));
            } else if (weights != null) {
                weights.set(row, 1);
            }
        });
    }

    /** Returns the edges' weights and columns, in {@code region}. */
    public EdgeTable edges(Consumer<String> notes, WorkerPool workers, Region region) {
        long rows = firstRows()[writers.size()];
        int width = writers.stream()
                .mapToInt(writer -> writer.weighting.bytes())
                .max()
                .orElse(0);
        RealArray weights = width == 0 ? null : new RealArray(SpillableArray.zeros(rows * width, region), width);
        if (weights != null) {
            for (long row = 0; row < rows; row++) {
                SpillableArray.step(row, region);
                weights.set(row, 1);
            }
            cells(writer -> writer.keys, region)
                    .forEach(
                            true,
                            (row, _, raw, _, _, _) ->
                                    weights.set(row, raw == RawValues.MISSING ? Double.NaN : RawValues.real(raw)));
        }
        return new EdgeTable(
                rows,
                weights,
                IntStream.range(0, names.size())
                        .mapToObj(column -> {
                            ColumnEncoder encoder = encoder(column, region);
                            Column encoded = encoder.encode(rows, row -> row, workers, region);
                            noteRounding(encoder, column, notes);
                            return encoded;
                        })
                        .toList());
    }

    /**
     * Returns the vertices' columns, in {@code region}. Of several values for a vertex the last one counts, and
     * {@code notes} hears of that. {@code listed} is given the index of each row's vertex.
     */
    public List<Column> vertices(
            Ids ids, IntConsumer listed, Consumer<String> notes, WorkerPool workers, Region region) {
        try (Region scratch = region.child()) {
            IntArray indices =
                    new IntArray(SpillableArray.zeros(firstRows()[writers.size()] * IntArray.BYTES, scratch));
            cells(writer -> writer.keys, region).forEach(true, (row, _, _, text, from, to) -> {
                indices.set(row, ids.indexOf(Arrays.copyOfRange(text, from, to), to - from));
                listed.accept(indices.get(row));
            });
            List<Column> columns = new ArrayList<>();
            for (int column = found.nextSetBit(0); column >= 0; column = found.nextSetBit(column + 1)) {
                ColumnEncoder encoder = encoder(column, region);
                columns.add(encoder.encode(ids.count(), indices::get, workers, region));
                noteRounding(encoder, column, notes);
                if (encoder.replacedRow >= 0 && notesReplacedValues && declaredTypes.get(column) == null) {
                    notes.accept("the vertex " + BadInputException.quote(ids.text((int) encoder.replacedRow))
                            + " has several values for " + BadInputException.quote(names.get(column))
                            + "; for each vertex the last one counts");
                }
            }
            return List.copyOf(columns);
        }
    }

    private ColumnEncoder encoder(int column, Region region) {
        return new ColumnEncoder(
                names.get(column),
                declaredTypes.get(column),
                typesIfEmpty.getOrDefault(column, ValueType.TEXT),
                cells(writer -> writer.cells(column), region));
    }

    private void noteRounding(ColumnEncoder encoder, int column, Consumer<String> notes) {
        if (encoder.rounded != null) {
            notes.accept("the column " + BadInputException.quote(names.get(column)) + " has numbers such as "
                    + BadInputException.quote(encoder.rounded)
                    + ", which were rounded to about 16 digits, so different ones may now be equal");
        }
    }

    private ColumnEncoder.Cells cells(Function<ValueWriter, CellBuffer> buffer, Region region) {
        return new ColumnEncoder.Cells(writers.stream().map(buffer).toList(), firstRows(), region);
    }

    private long[] firstRows() {
        long[] first = new long[writers.size() + 1];
        for (int writer = 0; writer < writers.size(); writer++) {
            first[writer + 1] = first[writer] + writers.get(writer).rows;
        }
        return first;
    }

    private int offer(String name, int column) {
        if (offered.size() < MAX_COLUMNS) {
            offered.put(name, column);
        }
        if (column != Column.NONE) {
            found.set(column);
        }
        return column;
    }

    private int add(String name) {
        if (names.size() == MAX_COLUMNS) {
            throw new BadRowException("there may be at most " + MAX_COLUMNS
                    + " columns; name those that you need with --edge-columns or --vertex-columns");
        }
        names.add(name);
        declaredTypes.add(null);
        return names.size() - 1;
    }
}
