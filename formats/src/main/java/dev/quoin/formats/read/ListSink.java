package dev.quoin.formats.read;

import dev.quoin.formats.input.Exponents;
import dev.quoin.partitioner.columns.ColumnInput;
import dev.quoin.partitioner.edges.EdgeBuffer;
import dev.quoin.partitioner.ids.IntegerIds;
import dev.quoin.partitioner.ids.WholeNumbers;
import dev.quoin.partitioner.text.BadInputException;
import dev.quoin.partitioner.text.BadRowException;
import dev.quoin.partitioner.text.Utf8;
import java.nio.charset.StandardCharsets;
import java.util.List;
import java.util.function.Consumer;
import java.util.function.IntConsumer;
import java.util.stream.Collectors;

/**
 * The sink for a table that refers to a loaded graph. It looks each id up, and passes the vertices on in the order of
 * the rows. So one thread must read the table, and hand over each id by itself.
 */
public final class ListSink extends EdgeSink {
    private final KnownVertices known;
    private final boolean ofPairs;
    private final IntConsumer listed;
    private final Consumer<String> notes;
    private final boolean twoSided;

    /** The side of each column's bare ids, or {@link Side#BOTH} while that is unknown. */
    private final Side[] sides = {Side.BOTH, Side.BOTH};

    private int column;
    private boolean hasHeader;
    private boolean hasRow;

    /** {@code listed} gets each row's vertex or, with {@code ofPairs}, its source and then its target. */
    public ListSink(
            KnownVertices known, boolean ofPairs, IntConsumer listed, Consumer<String> notes, EdgeBuffer unused) {
        super(unused, null, ColumnInput.NONE);
        this.known = known;
        this.ofPairs = ofPairs;
        this.listed = listed;
        this.notes = notes;
        twoSided = BareIds.areTwoSided(known.ids());
    }

    /** Returns whether a field names a vertex, on either side. */
    public boolean knows(String id) {
        return known.contains(id)
                || (twoSided && (known.contains(Side.LEFT.prefix() + id) || known.contains(Side.RIGHT.prefix() + id)));
    }

    /**
     * Takes the names of the columns that hold the ids, which are empty without a header. {@code sure} is false if they
     * were guessed.
     */
    public void nameColumns(List<String> names, boolean sure) {
        hasHeader = !names.getFirst().isEmpty();
        for (int place = 0; hasHeader && place < names.size(); place++) {
            sides[place] = BareIds.sideNamed(names.get(place), known.reading());
        }
        if (hasHeader && !sure) {
            notes.accept("the ids were read from below the header "
                    + names.stream().map(BadInputException::quote).collect(Collectors.joining(" and ")));
        }
    }

    @Override
    public void addEdge(int source, int target, double weight) {
        listed.accept(source);
        listed.accept(target);
        column = 0;
        hasRow = true;
    }

    @Override
    public void addIncompleteEdge(double weight, String refusal) {
        throw new BadRowException("a pair lacks its source or its target");
    }

    @Override
    public void addVertex(int token) {
        if (ofPairs) {
            throw notPairs();
        }
        listed.accept(token);
        column = 0;
        hasRow = true;
    }

    @Override
    public int token(Side side, long id) {
        return token(side, Long.toString(id));
    }

    @Override
    public int token(Side side, byte[] bytes, int from, int to) {
        return token(side, Utf8.text(bytes, from, to));
    }

    @Override
    public int token(Side side, String id) {
        if (column == sides.length) {
            throw notPairs();
        }
        try {
            return known.number(withSide(side.prefix() + asSpelledInGraph(id), column++));
        } catch (IllegalArgumentException e) {
            throw new BadRowException(e.getMessage()
                    + (hasHeader || hasRow || knows(id)
                            ? ""
                            : "; if this row is a header, name its "
                                    + (ofPairs ? "columns 'source' and 'target'" : "column of ids 'id'")));
        }
    }

    /**
     * Tries an unknown id without the apostrophe that Quoin's own tables have before a formula, and as a plain whole
     * number.
     */
    private String asSpelledInGraph(String id) {
        if (knows(id)) {
            return id;
        }
        byte[] bytes = id.getBytes(StandardCharsets.UTF_8);
        boolean isNumber = (twoSided || known.ids() instanceof IntegerIds)
                && (WholeNumbers.matches(bytes, 0, bytes.length) || Exponents.matches(id));
        String other = id.startsWith("'")
                ? id.substring(1)
                : isNumber ? Long.toString(parseInteger(bytes, 0, bytes.length)) : id;
        return knows(other) ? other : id;
    }

    /** Gives a bare id its prefix. Unless the column's name tells the side, its first bare id does. */
    private String withSide(String id, int place) {
        if (!twoSided || known.contains(id) || Side.of(id) != Side.BOTH) {
            return id;
        }
        if (sides[place] == Side.BOTH) {
            boolean left = known.contains(Side.LEFT.prefix() + id);
            boolean right = known.contains(Side.RIGHT.prefix() + id);
            if (left && right) {
                throw new BadRowException(BareIds.doubt(id));
            }
            sides[place] = left ? Side.LEFT : right ? Side.RIGHT : Side.BOTH;
        }
        return sides[place].prefix() + id;
    }

    private static BadRowException notPairs() {
        return new BadRowException("it is no table with a pair in each row; name two columns 'source' and 'target'");
    }
}
