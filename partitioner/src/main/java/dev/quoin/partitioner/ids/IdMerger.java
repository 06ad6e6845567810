package dev.quoin.partitioner.ids;

import dev.quoin.memory.LongArray;
import dev.quoin.memory.Region;
import dev.quoin.memory.spill.PagePool;
import dev.quoin.memory.spill.PagedBuffer;
import dev.quoin.memory.spill.SpillableArray;
import java.lang.foreign.MemorySegment;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.PriorityQueue;
import java.util.function.Consumer;
import java.util.function.ToIntFunction;

/** Merges sorted runs of ids, too many for memory, into the ids of a graph. Not thread-safe. */
public final class IdMerger {
    private static final int COPY_BYTES = 1 << 12;
    private static final double BUDGET_SHARE = 0.25;

    private final PagePool pages;
    private final boolean integers;
    private final List<PagedBuffer> runs = new ArrayList<>();

    /**
     * The merged ids. {@code indices} has a buffer for each run, with the vertex index of each of the run's ids as an
     * int.
     */
    public record Merged(Ids ids, List<PagedBuffer> indices) {}

    public IdMerger(PagePool pages, boolean integers) {
        this.pages = pages;
        this.integers = integers;
    }

    public void add(Ids ids) {
        PagedBuffer run = new PagedBuffer(pages);
        switch (ids) {
            case IntegerIds _ -> ids.numbers().forEachPiece(piece -> run.write(piece, 0, piece.byteSize()));
            case TextIds texts -> {
                byte[] id = new byte[Ids.MAX_ID_BYTES];
                for (int index = 0; index < ids.count(); index++) {
                    run.writeText(id, texts.copy(index, id));
                }
            }
        }
        run.finish();
        runs.add(run);
    }

    /** Merges all runs. The ids are allocated in {@code keep}. */
    public Merged merge(Region keep) {
        // A run that is being merged holds two pages.
        long perRun = 2L * pages.pageBytes();
        int atOnce = (int) Math.max(2, keep.budget().capToRemaining(runs.size() * perRun, BUDGET_SHARE) / perRun);
        PagedBuffer numbers = new PagedBuffer(pages);
        PagedBuffer text = new PagedBuffer(pages);
        List<PagedBuffer> indices = mergeInLevels(runs, atOnce, id -> {
            numbers.writeLong(integers ? id.number : text.size());
            text.write(MemorySegment.ofArray(id.text), 0, id.length);
        });
        if (!integers) {
            numbers.writeLong(text.size());
        }
        LongArray longs = new LongArray(toSegment(numbers, keep));
        return new Merged(
                integers ? new IntegerIds(longs, keep) : new TextIds(longs, toSegment(text, keep), keep), indices);
    }

    /** As {@link #mergeAtOnce}, for any number of runs: groups of runs are first merged into longer runs. */
    private List<PagedBuffer> mergeInLevels(List<PagedBuffer> level, int atOnce, Consumer<Head> distinct) {
        if (level.size() <= atOnce) {
            return mergeAtOnce(level, distinct);
        }
        List<PagedBuffer> longer = new ArrayList<>();
        List<List<PagedBuffer>> placesInLonger = new ArrayList<>();
        for (int first = 0; first < level.size(); first += atOnce) {
            PagedBuffer run = new PagedBuffer(pages);
            placesInLonger.add(
                    mergeAtOnce(level.subList(first, Math.min(level.size(), first + atOnce)), id -> id.writeTo(run)));
            run.finish();
            longer.add(run);
        }
        List<PagedBuffer> indicesOfLonger = mergeInLevels(longer, atOnce, distinct);
        List<PagedBuffer> indices = new ArrayList<>();
        for (int group = 0; group < longer.size(); group++) {
            // A group's merged positions are 0, 1, 2 and so on, so the longer run's indices are read in sequence.
            PagedBuffer.Reader indexOfPlace = indicesOfLonger.get(group).read(true);
            indices.addAll(number(placesInLonger.get(group), Kind.POSITION, _ -> indexOfPlace.readInt()));
        }
        return indices;
    }

    /** Passes each distinct id to {@code distinct} in order. Returns, for each run, the merged positions of its ids. */
    private List<PagedBuffer> mergeAtOnce(List<PagedBuffer> group, Consumer<Head> distinct) {
        int[] count = {0};
        return number(group, integers ? Kind.INTEGER : Kind.TEXT, id -> {
            distinct.accept(id);
            count[0] = Ids.checkCount(count[0] + 1L);
            return count[0] - 1;
        });
    }

    /**
     * Calls {@code numbering} for each distinct entry, in order. Returns, for each buffer, the numbers of its entries.
     */
    private List<PagedBuffer> number(List<PagedBuffer> sorted, Kind kind, ToIntFunction<Head> numbering) {
        List<Head> heads = sorted.stream().map(buffer -> new Head(buffer, kind)).toList();
        PriorityQueue<Head> queue = new PriorityQueue<>(IdMerger::compare);
        heads.stream().filter(Head::advance).forEach(queue::add);
        for (List<Head> equal = new ArrayList<>(); !queue.isEmpty(); equal.clear()) {
            Head least = queue.element();
            int number = numbering.applyAsInt(least);
            while (!queue.isEmpty() && compare(queue.element(), least) == 0) {
                equal.add(queue.remove());
            }
            for (Head head : equal) {
                head.numbers.writeInt(number);
                if (head.advance()) {
                    queue.add(head);
                }
            }
        }
        return heads.stream().map(head -> head.numbers).toList();
    }

    private static int compare(Head a, Head b) {
        return a.number != b.number
                ? Long.compare(a.number, b.number)
                : Arrays.compareUnsigned(a.text, 0, a.length, b.text, 0, b.length);
    }

    private static MemorySegment toSegment(PagedBuffer buffer, Region keep) {
        SpillableArray output = new SpillableArray(buffer.size(), keep);
        MemorySegment staging = MemorySegment.ofArray(new byte[COPY_BYTES]);
        PagedBuffer.Reader reader = buffer.read(true);
        for (long at = 0; at < buffer.size(); at += COPY_BYTES) {
            long count = Math.min(COPY_BYTES, reader.left());
            reader.read(staging, count);
            output.write(at, staging.asSlice(0, count));
        }
        return output.finish(buffer.size());
    }

    /** The type of a buffer's entries: integer ids (longs), text ids, or positions (ints). */
    private enum Kind {
        INTEGER,
        TEXT,
        POSITION
    }

    /** A cursor on a sorted buffer, which holds its current entry. */
    private final class Head {
        final PagedBuffer.Reader entries;
        final Kind kind;
        final PagedBuffer numbers = new PagedBuffer(pages);
        long number;
        byte[] text = new byte[0];
        int length;

        Head(PagedBuffer buffer, Kind kind) {
            this.entries = buffer.read(true);
            this.kind = kind;
        }

        boolean advance() {
            if (entries.left() == 0) {
                numbers.finish();
                return false;
            }
            if (kind == Kind.TEXT) {
                length = entries.readInt();
                text = text.length < length ? new byte[2 * length] : text;
                entries.read(MemorySegment.ofArray(text), length);
            } else {
                number = kind == Kind.INTEGER ? entries.readLong() : entries.readInt();
            }
            return true;
        }

        void writeTo(PagedBuffer run) {
            if (kind == Kind.TEXT) {
                run.writeText(text, length);
            } else {
                run.writeLong(number);
            }
        }
    }
}
