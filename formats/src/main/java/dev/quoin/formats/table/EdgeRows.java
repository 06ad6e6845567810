package dev.quoin.formats.table;

import dev.quoin.formats.input.Content;
import dev.quoin.formats.input.Exponents;
import dev.quoin.formats.input.ParallelParser;
import dev.quoin.formats.input.RowSplitter;
import dev.quoin.formats.read.EdgeSink;
import dev.quoin.formats.read.ReadState;
import dev.quoin.formats.read.Side;
import dev.quoin.formats.read.TokenSet;
import dev.quoin.partitioner.ids.WholeNumbers;
import dev.quoin.partitioner.text.BadInputException;
import dev.quoin.partitioner.text.BadRowException;
import java.io.IOException;
import java.util.ArrayList;
import java.util.List;
import java.util.concurrent.CopyOnWriteArrayList;
import org.jspecify.annotations.Nullable;

/** Parses rows that hold one edge each, for every format that has such rows. Each thread has its own. */
public final class EdgeRows implements ParallelParser.Parser {
    /** How many edges were read, and whether they had weights. */
    public record Totals(long edges, boolean weighted) {}

    private final Table table;
    private final EndRules ends;
    private final ReadState state;
    private final EdgeSink sink;
    private final EdgeFields fields;
    private final FieldValues values;
    private final @Nullable PlainRows plain;
    private final boolean allowsPlainText;
    private final Side sources;
    private final Side targets;
    private final String listHint;
    private final boolean readsExponents;
    private boolean expectsIntegers;
    /** Null until a text id has been read, so that integer ids never pay for it. */
    private @Nullable PlainTextRows plainText;

    private long edges;

    private EdgeRows(Table table, EndRules ends, int[] valueFields, ReadState state, int worker) {
        values = new FieldValues(valueFields, table.mark(), state.quotesDeclareStrings, false);
        this.table = table;
        this.ends = ends;
        this.state = state;
        sink = state.sink(worker);
        fields = new EdgeFields(table, state.quotesDeclareStrings, state);
        plain = state.columns.edges() == null
                        && state.list() == null
                        && !state.namesNumberedVertices()
                        && PlainRows.canParse(table, ends)
                ? new PlainRows(table, ends, sink)
                : null;
        allowsPlainText = plain != null && PlainTextRows.canParse(table, ends);
        sources = Side.ofSources(ends.bipartite());
        targets = Side.ofTargets(ends.bipartite());
        readsExponents = !table.textIds() && state.request.textIds() == null;
        expectsIntegers = readsExponents && !ends.bipartite();
        boolean mayBeList = !ends.areNumbered() && table.names().isEmpty();
        listHint = mayBeList ? " (for lists of neighbours, use --format adjacency or metis)" : "";
    }

    /** Reads the edges from row {@code first} on. That row must lie in the head of the content. */
    public static Totals read(Content content, Line first, Table table, EndRules ends, ReadState state)
            throws IOException {
        content.skipHead(first.start());
        return readRest(content, first.number() - 1, table, ends, state);
    }

    /** Reads the edges in what is left of the content. */
    public static Totals readRest(Content content, long linesBefore, Table table, EndRules ends, ReadState state)
            throws IOException {
        int[] valueFields = valueFields(content, table, state);
        List<EdgeRows> parsers = new CopyOnWriteArrayList<>();
        ParallelParser.parse(content, table.delimiter(), linesBefore, state.workers, worker -> {
            EdgeRows parser = new EdgeRows(table, ends, valueFields, state, worker);
            parsers.add(parser);
            return parser;
        });
        return new Totals(
                parsers.stream().mapToLong(parser -> parser.edges).sum(),
                table.hasWeightColumn() || parsers.stream().anyMatch(parser -> parser.fields.foundAttribute()));
    }

    @Override
    public void parse(RowSplitter row) {
        while (true) {
            edges += plain == null ? 0 : plain.read(row, ends.declared());
            if (plainText != null) {
                edges += plainText.read(row);
            }
            if (!row.hasNext()) {
                break;
            }
            if (!ends.skipped().isEmpty() && ends.skipped().indexOf(row.peek() | 0x20) >= 0) {
                row.nextLine();
            } else if (fields.next(row)) {
                addEdge(row);
                edges++;
            }
        }
        if (plainText != null) {
            plainText.flush(row.source());
        }
    }

    private void addEdge(RowSplitter row) {
        if (ends.prefix() != 0 && (row.to(0) != 1 || (row.text()[0] | 0x20) != ends.prefix())) {
            throw EdgeFields.fault(row, "does not start with '" + (char) ends.prefix() + "' or 'c'");
        }
        fields.check(row, listHint);
        int from = table.columns().source();
        int to = table.columns().target();
        String lack = fields.lack(row, listHint);
        if (lack != null) {
            sink.addIncompleteEdge(fields.lacksWeight(row) ? Double.NaN : fields.weight(row), lack);
            values.copy(row, sink.edgeValues());
            return;
        }
        double weight = fields.weight(row);
        sink.addEdge(
                endpointToken(row, from, sources, ends.sources()),
                endpointToken(row, to, targets, ends.targets()),
                weight);
        if (values.any()) {
            values.copy(row, sink.edgeValues());
        }

        if (ends.mirror() != 0 && integer(row, from) != integer(row, to)) {
            double mirrored = table.hasWeightColumn() ? ends.mirror() * weight : 1;
            sink.addEdge(
                    endpointToken(row, to, sources, ends.sources()),
                    endpointToken(row, from, targets, ends.targets()),
                    mirrored);
        }
    }

    private static int[] valueFields(Content content, Table table, ReadState state) throws BadInputException {
        List<String> names = new ArrayList<>(FieldValues.names(table.names(), table.width(), table.guarded()));
        if (!table.constants().isEmpty()) {
            names.addAll(content.source().partitions().keySet());
        }
        try {
            return state.edgeFields(names);
        } catch (BadRowException e) {
            throw new BadInputException(content.name(), String.valueOf(e.getMessage()));
        }
    }

    private static long integer(RowSplitter row, int column) {
        return EdgeSink.parseInteger(row.text(), row.from(column), row.to(column));
    }

    private int endpointToken(RowSplitter row, int column, Side side, long count) {
        if (ends.areNumbered()) {
            return state.numberedToken(
                    sink, side, EdgeSink.parseNumberedId(row.text(), row.from(column), row.to(column), count));
        }
        int token = token(row, column, side);
        if (token < 0
                && plainText == null
                && allowsPlainText
                && !expectsIntegers
                && !Boolean.FALSE.equals(state.request.textIds())) {
            plainText = new PlainTextRows(table, sink);
        }
        TokenSet declared = ends.declared();
        if (declared != null && !declared.contains(token)) {
            throw new BadRowException(
                    "vertex " + BadInputException.quote(row.field(column)) + " is not in the .v file");
        }
        return token;
    }

    private int token(RowSplitter row, int column, Side side) {
        if (readsExponents && !WholeNumbers.matches(row.text(), row.from(column), row.to(column))) {
            String id = row.field(column);
            if (Exponents.matches(id)) {
                state.declareExponentIds();
                return sink.token(side, Exponents.parse(id));
            }
            if (expectsIntegers && !id.isEmpty()) {
                expectsIntegers = false;
                state.noteTextId(id);
            }
        }
        return sink.token(side, row.text(), row.from(column), row.to(column));
    }
}
