package dev.quoin.core.version;

import dev.quoin.memory.IntArray;
import dev.quoin.memory.LongArray;
import dev.quoin.memory.Mappings;
import dev.quoin.memory.Region;
import dev.quoin.memory.spill.SpillableArray;
import dev.quoin.memory.workers.CancellationCheck;
import dev.quoin.partitioner.ids.Ids;
import dev.quoin.partitioner.ids.IntegerIds;
import dev.quoin.partitioner.ids.TextIds;
import dev.quoin.partitioner.rows.InOutRows;
import dev.quoin.partitioner.rows.VertexOrder;
import java.lang.foreign.MemorySegment;
import java.util.Arrays;
import java.util.Comparator;
import java.util.PrimitiveIterator;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;

/**
 * The ids and the vertex order of a graph version, with its added vertices and without its removed ones. The vertices
 * keep their order, and so their numbers unless some were removed.
 *
 * @param newNumbers maps the version's vertex numbers to those of {@code order}; null if they are the same
 */
public record MergedVertices(
        Ids ids, VertexOrder order, @Nullable IntArray newNumbers) {
    /** Builds them in {@code region}, mostly by copying long runs of the base's arrays. */
    static MergedVertices of(GraphVersion version, Region region) {
        return new Builder(version, region).build();
    }

    int newNumber(int vertex) {
        return newNumbers == null ? vertex : newNumbers.get(vertex);
    }

    private static final class Builder {
        private final GraphVersion version;
        private final VersionIds versionIds;
        private final Region region;
        private final Mappings mappings;
        private final Ids old;
        private final LongArray oldNumbers;
        private final InOutRows oldRows;
        private final LongArray numbers;
        private final MemorySegment utf8;
        private final IntArray vertexOfIndex;

        /** The next index of the base, and of the result. */
        private int from;

        private int to;
        /** The next vertex that was removed, by its index in the base. */
        private final PrimitiveIterator.OfInt removed;

        private int nextRemoved;

        Builder(GraphVersion version, Region region) {
            this.version = version;
            this.region = region;
            versionIds = version.ids();
            mappings = region.mappings();
            old = version.base().ids();
            oldNumbers = new LongArray(old.numbers().whole());
            oldRows = version.base().rows();
            long textBytes = !versionIds.text()
                    ? 0
                    : old.utf8().size()
                            + added().mapToLong(versionIds::textLength).sum()
                            - removedFromBase()
                                    .mapToLong(versionIds::textLength)
                                    .sum();
            utf8 = SpillableArray.replacement(textBytes, region);
            numbers = new LongArray(SpillableArray.replacement(
                    (version.vertexCount() + (versionIds.text() ? 1L : 0)) * LongArray.BYTES, region));
            vertexOfIndex = ints(version.vertexCount());
            removed = removedFromBase().map(oldRows::index).sorted().iterator();
            nextRemoved = removed.hasNext() ? removed.nextInt() : old.count();
        }

        MergedVertices build() {
            AddedIds ids = versionIds.added();
            int first = old.count();
            Comparator<Integer> byId = versionIds.text()
                    ? Comparator.comparing(vertex -> ids.get(vertex - first), Arrays::compareUnsigned)
                    : Comparator.comparingLong(vertex -> ids.integer(vertex - first));
            for (int vertex : added().boxed().sorted(byId).toList()) {
                byte[] id = ids.get(vertex - first);
                copyUpTo(first == 0 ? 0 : old.countBelow(id, id.length));
                if (versionIds.text()) {
                    versionIds.copyTextId(vertex, id.length, utf8, numbers.get(to));
                    numbers.set(to + 1L, numbers.get(to) + id.length);
                } else {
                    numbers.set(to, ids.integer(vertex - first));
                }
                vertexOfIndex.set(to++, vertex);
            }
            copyUpTo(first);
            IntArray newNumbers = version.totals().removedVertices() == 0 ? null : closeGaps();
            IntArray indexOfVertex = ints(to);
            // Often all new ids sort after the old ones, and then no old vertex has another index.
            int unmoved = newNumbers == null && first > 0 && vertexOfIndex.get(first - 1L) == oldRows.vertex(first - 1)
                    ? first
                    : 0;
            mappings.copy(oldRows.indexOfVertex().whole(), 0, indexOfVertex.segment(), 0, unmoved * IntArray.BYTES);
            for (int index = unmoved; index < to; index++) {
                CancellationCheck.checkAt(index);
                indexOfVertex.set(vertexOfIndex.get(index), index);
            }
            return new MergedVertices(
                    versionIds.text() ? new TextIds(numbers, utf8, region) : new IntegerIds(numbers, region),
                    new VertexOrder(vertexOfIndex, indexOfVertex),
                    newNumbers);
        }

        private IntStream added() {
            return IntStream.range(old.count(), versionIds.count()).filter(vertex -> !version.isRemoved(vertex));
        }

        private IntStream removedFromBase() {
            return version.totals().removedVertices() == 0
                    ? IntStream.empty()
                    : version.patchedVertices(false)
                            .filter(vertex -> vertex < old.count() && version.isRemoved(vertex));
        }

        /** Copies the base's vertices before index {@code end}, except the removed ones. */
        private void copyUpTo(int end) {
            while (from < end) {
                CancellationCheck.check();
                copy(Math.min(end, nextRemoved) - from);
                if (from == nextRemoved && from < end) {
                    from++;
                    nextRemoved = removed.hasNext() ? removed.nextInt() : old.count();
                }
            }
        }

        private void copy(int count) {
            mappings.copy(
                    oldRows.vertexOfIndex().whole(),
                    from * IntArray.BYTES,
                    vertexOfIndex.segment(),
                    to * IntArray.BYTES,
                    count * IntArray.BYTES);
            if (versionIds.text()) {
                long start = oldNumbers.get(from);
                long shift = numbers.get(to) - start;
                mappings.copy(
                        old.utf8().whole(), start, utf8, start + shift, oldNumbers.get((long) from + count) - start);
                for (long i = 1; i <= count; i++) {
                    numbers.set(to + i, oldNumbers.get(from + i) + shift);
                }
            } else {
                mappings.copy(
                        oldNumbers.segment(),
                        from * LongArray.BYTES,
                        numbers.segment(),
                        to * LongArray.BYTES,
                        count * LongArray.BYTES);
            }
            from += count;
            to += count;
        }

        /** Numbers the remaining vertices without gaps, and returns the new number of each old one. */
        private IntArray closeGaps() {
            IntArray newNumbers = ints(versionIds.count());
            for (int index = 0; index < to; index++) {
                int vertex = vertexOfIndex.get(index);
                if (vertex + 1 < versionIds.count()) {
                    newNumbers.set(vertex + 1L, 1);
                }
            }
            newNumbers.accumulate();
            for (int index = 0; index < to; index++) {
                CancellationCheck.checkAt(index);
                vertexOfIndex.set(index, newNumbers.get(vertexOfIndex.get(index)));
            }
            return newNumbers;
        }

        private IntArray ints(int count) {
            return new IntArray(SpillableArray.replacement(count * IntArray.BYTES, region));
        }
    }
}
