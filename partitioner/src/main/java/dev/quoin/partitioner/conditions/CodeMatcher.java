package dev.quoin.partitioner.conditions;

import static java.nio.charset.StandardCharsets.UTF_8;

import dev.quoin.memory.RealArray;
import dev.quoin.memory.UnsignedArray;
import dev.quoin.memory.files.Section;
import dev.quoin.partitioner.columns.Column;
import dev.quoin.partitioner.columns.ColumnEncoding;
import dev.quoin.partitioner.columns.RawValues;
import dev.quoin.partitioner.columns.ValueRow;
import dev.quoin.partitioner.conditions.Condition.Relation;
import dev.quoin.partitioner.ids.TextIds;
import dev.quoin.vectorized.ColumnKernels;
import java.util.Arrays;
import java.util.List;
import java.util.Objects;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** Tests a column's codes for ranges. */
final class CodeMatcher implements RowMatcher {
    private final Relation relation;
    private final RawRanges raws;
    private final ColumnKernels kernels;
    private final ColumnEncoding encoding;
    private final int place;
    private final int width;
    private final boolean passesAllStored;

    /** The texts to compare with, in ascending order, or null unless texts are compared. */
    private final byte @Nullable [][] texts;

    /** The inclusive ends of each range that has codes, in turn. */
    private final long[] codeRanges;

    /** {@code bounds} are places in the dictionary if there are {@code texts}. */
    CodeMatcher(
            Relation relation,
            List<RawRanges.Bounds> bounds,
            byte @Nullable [][] texts,
            Column column,
            int place,
            ColumnKernels kernels) {
        this.relation = relation;
        this.texts = texts;
        this.place = place;
        this.kernels = kernels;
        raws = new RawRanges(relation, bounds);
        encoding = column.encoding();
        width = encoding.width();
        codeRanges = relation == Relation.MISSING ? new long[2] : codeRanges(raws, encoding);
        passesAllStored = column.complete()
                && relation != Relation.MISSING
                && (encoding.lastCode() == 0 || Arrays.equals(codeRanges, new long[] {1, encoding.lastCode()}));
    }

    /** Returns the comparison of a text column with texts, by their bytes. */
    static CodeMatcher ofTexts(
            Relation relation, List<String> literals, Column column, int place, ColumnKernels kernels) {
        TextIds dictionary = Objects.requireNonNull(column.dictionary());
        byte[][] texts = literals.stream()
                .map(text -> text.getBytes(UTF_8))
                .sorted(Arrays::compareUnsigned)
                .toArray(byte[][]::new);
        List<RawRanges.Bounds> bounds = Stream.of(texts)
                .map(text -> {
                    int below = dictionary.countBelow(text, text.length);
                    return RawRanges.Bounds.of(below, dictionary.indexOf(text, text.length) < 0 ? below - 1L : below);
                })
                .toList();
        return new CodeMatcher(relation, bounds, texts, column, place, kernels);
    }

    @Override
    public @Nullable ColumnLimit limit() {
        return texts == null ? raws.limit(place) : null;
    }

    @Override
    public boolean passesAllStored() {
        return passesAllStored;
    }

    @Override
    public long mask(List<Column> columns, @Nullable RealArray weights, long from, int count) {
        if (passesAllStored || codeRanges.length == 0) {
            return passesAllStored ? -1L >>> -count : 0;
        }
        Section codes = columns.get(place).codes();
        codes.access(from * width, (from + count) * width);
        if (codeRanges.length > 2 * RawRanges.MAX_SCANNED) {
            return lookUp(new UnsignedArray(codes.unchecked(), width), from, count);
        }
        long bits = kernels.codesBetween(codes.unchecked(), width, from, count, codeRanges[0], codeRanges[1]);
        for (int end = 2; end < codeRanges.length; end += 2) {
            bits |= kernels.codesBetween(codes.unchecked(), width, from, count, codeRanges[end], codeRanges[end + 1]);
        }
        return bits;
    }

    @Override
    public boolean test(ValueRow row, double weight) {
        long raw = row.raw(place);
        if (texts == null || raw == RawValues.MISSING) {
            return raws.contains(raw);
        }
        int order = 1;
        for (int low = 0, high = texts.length; low < high && order != 0; ) {
            int middle = (low + high) >>> 1;
            order = Arrays.compareUnsigned(
                    row.bytes(), row.textStart(place), row.textEnd(place), texts[middle], 0, texts[middle].length);
            low = order > 0 ? middle + 1 : low;
            high = order < 0 ? middle : high;
        }
        return relation.holds(order);
    }

    private long lookUp(UnsignedArray codes, long from, int count) {
        long bits = 0;
        for (int i = 0; i < count; i++) {
            bits |= (raws.contains(encoding.raw(codes.get(from + i))) ? 1L : 0L) << i;
        }
        return bits;
    }

    private static long[] codeRanges(RawRanges raws, ColumnEncoding encoding) {
        long[] ends = new long[2 * raws.lows.length];
        int filled = 0;
        for (int range = 0; range < raws.lows.length; range++) {
            long below = encoding.lastAtMost(raws.lows[range] - 1);
            long last = encoding.lastAtMost(raws.highs[range]);
            if (below != last) {
                if (filled == 0 || ends[filled - 1] != below) {
                    ends[filled] = below + 1;
                    filled += 2;
                }
                ends[filled - 1] = last;
            }
        }
        return Arrays.copyOf(ends, filled);
    }
}
