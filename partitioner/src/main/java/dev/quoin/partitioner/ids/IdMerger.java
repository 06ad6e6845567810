package dev.quoin.partitioner.ids;

import dev.quoin.memory.LongArray;
import dev.quoin.memory.Region;
import dev.quoin.memory.spill.Pages;
import dev.quoin.memory.spill.Spool;
import dev.quoin.memory.spill.Tape;
import java.lang.foreign.MemorySegment;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.PriorityQueue;

/** Merges sorted runs of ids, too many for memory, into the ids of a graph. Not thread-safe. */
public final class IdMerger {
    private static final int COPY = 1 << 12;

    private final Pages pages;
    private final boolean integers;
    private final List<Tape> runs = new ArrayList<>();

    /** {@code ranks} has a tape for each run, with an int for each of its ids: that id's rank among all. */
    public record Merged(Ids ids, List<Tape> ranks) {}

    public IdMerger(Pages pages, boolean integers) {
        this.pages = pages;
        this.integers = integers;
    }

    public void add(Ids ids) {
        Tape run = new Tape(pages);
        switch (ids) {
            case IntegerIds(LongArray values) ->
                run.write(values.segment(), 0, values.segment().byteSize());
            case TextIds(LongArray offsets, MemorySegment utf8) -> {
                for (long rank = 0; rank < ids.count(); rank++) {
                    int length = (int) (offsets.get(rank + 1) - offsets.get(rank));
                    run.writeInt(length);
                    run.write(utf8, offsets.get(rank), length);
                }
            }
        }
        run.finish();
        runs.add(run);
    }

    /** The ids will live in {@code keep}. */
    public Merged merge(Region keep) {
        List<Head> heads = runs.stream().map(Head::new).toList();
        PriorityQueue<Head> queue = new PriorityQueue<>(IdMerger::compare);
        heads.stream().filter(Head::advance).forEach(queue::add);
        Tape numbers = new Tape(pages);
        Tape text = new Tape(pages);
        List<Head> equal = new ArrayList<>();
        for (int rank = 0; !queue.isEmpty(); rank = Ids.checkCount(rank + 1L)) {
            Head least = queue.peek();
            numbers.writeLong(integers ? least.number : text.size());
            text.write(MemorySegment.ofArray(least.text), 0, least.length);
            while (!queue.isEmpty() && compare(queue.peek(), least) == 0) {
                equal.add(queue.remove());
            }
            for (Head head : equal) {
                head.ranks.writeInt(rank);
                if (head.advance()) {
                    queue.add(head);
                }
            }
            equal.clear();
        }
        if (!integers) {
            numbers.writeLong(text.size());
        }
        LongArray longs = new LongArray(unwind(numbers, keep));
        return new Merged(
                integers ? new IntegerIds(longs) : new TextIds(longs, unwind(text, keep)),
                heads.stream().map(head -> head.ranks).toList());
    }

    private static int compare(Head a, Head b) {
        return a.number != b.number
                ? Long.compare(a.number, b.number)
                : Arrays.compareUnsigned(a.text, 0, a.length, b.text, 0, b.length);
    }

    private static MemorySegment unwind(Tape tape, Region keep) {
        Spool spool = new Spool(tape.size(), keep);
        MemorySegment buffer = MemorySegment.ofArray(new byte[COPY]);
        Tape.Reader reader = tape.read(true);
        for (long at = 0; at < tape.size(); at += COPY) {
            long count = Math.min(COPY, reader.left());
            reader.read(buffer, count);
            spool.write(at, buffer.asSlice(0, count));
        }
        return spool.finish(tape.size());
    }

    /** The next id of a run: a number, or text. */
    private final class Head {
        final Tape.Reader run;
        final Tape ranks = new Tape(pages);
        long number;
        byte[] text = new byte[0];
        int length;

        Head(Tape tape) {
            run = tape.read(true);
        }

        boolean advance() {
            if (run.left() == 0) {
                ranks.finish();
                return false;
            }
            if (integers) {
                number = run.readLong();
            } else {
                length = run.readInt();
                text = text.length < length ? new byte[2 * length] : text;
                run.read(MemorySegment.ofArray(text), length);
            }
            return true;
        }
    }
}
